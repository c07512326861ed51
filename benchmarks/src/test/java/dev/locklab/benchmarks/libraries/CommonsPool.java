package dev.locklab.benchmarks.libraries;

import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.apache.commons.pool2.BasePooledObjectFactory;
import org.apache.commons.pool2.PooledObject;
import org.apache.commons.pool2.impl.DefaultPooledObject;
import org.apache.commons.pool2.impl.GenericObjectPool;
import org.apache.commons.pool2.impl.GenericObjectPoolConfig;

/** Borrows an object from a commons-pool2 pool, and returns it. */
public final class CommonsPool extends LibraryWorkload {
  public CommonsPool(Supplier<Lock> locks) {
    super(Program.class, locks);
  }

  /** The lock guards the deque of idle objects. The pool grows, so nobody waits for an object. */
  public static final class Program extends BasePooledObjectFactory<Object> implements Use {
    private static final int UNLIMITED = -1;

    private final GenericObjectPool<Object> pool;

    public Program() {
      GenericObjectPoolConfig<Object> config = new GenericObjectPoolConfig<>();
      config.setJmxEnabled(false);
      config.setMaxTotal(UNLIMITED);
      config.setMaxIdle(UNLIMITED);
      pool = new GenericObjectPool<>(this, config);
    }

    @Override
    public Object create() {
      return new Object();
    }

    @Override
    public PooledObject<Object> wrap(Object object) {
      return new DefaultPooledObject<>(object);
    }

    @Override
    public void run() {
      try {
        pool.returnObject(pool.borrowObject());
      } catch (Exception e) {
        throw new IllegalStateException(e);
      }
    }

    @Override
    public void check() {
      expect("the number of returns", pool.getReturnedCount(), pool.getBorrowedCount());
      expect("the number of idle objects", pool.getNumIdle(), pool.getCreatedCount());
    }
  }
}
