package dev.locklab.locks.statistics;

import java.lang.management.ManagementFactory;
import java.lang.ref.Cleaner;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import javax.management.DynamicMBean;
import javax.management.InstanceAlreadyExistsException;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** An MBean's place in JMX, which it loses when this object or its application is collected. */
final class Registration implements InvocationHandler {
  private static final Cleaner CLEANER = Cleaner.create();

  private final DynamicMBean bean;
  private final Cleaner.Cleanable removal;

  Registration(String name, DynamicMBean bean, ClassLoader application) throws JMException {
    this.bean = bean;
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    ObjectName address = register(server, JdkOnly.weakMBean(this), name);
    removal = CLEANER.register(this, JdkOnly.unregistering(server, address));
    CLEANER.register(application, JdkOnly.cleaning(removal));
  }

  /** Takes the first free address. Other copies of LockLab share the server, and nothing else. */
  private static ObjectName register(MBeanServer server, DynamicMBean bean, String name)
      throws JMException {
    String value = name.matches("[^,=:\"*?\n]+") ? name : ObjectName.quote(name);
    for (int instance = 1; ; instance++) {
      String suffix = instance == 1 ? "" : ",instance=" + instance;
      ObjectName address = new ObjectName("dev.locklab:type=Lock,name=" + value + suffix);
      try {
        server.registerMBean(bean, address);
        return address;
      } catch (InstanceAlreadyExistsException taken) {
        // Another application's.
      }
    }
  }

  void cancel() {
    removal.clean();
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    try {
      return method.invoke(bean, arguments);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }
}
