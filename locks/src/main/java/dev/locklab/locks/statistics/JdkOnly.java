package dev.locklab.locks.statistics;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.ref.Cleaner.Cleanable;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import javax.management.DynamicMBean;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/**
 * Objects that consist of the JDK's classes alone, for the JVM's MBean server and a cleaner thread
 * to keep. Any class of ours, even a lambda, would keep its class loader alive, and with it an
 * application that has been undeployed.
 */
final class JdkOnly {
  private static final ClassLoader PLATFORM = ClassLoader.getPlatformClassLoader();

  private JdkOnly() {}

  /** Returns an MBean that passes every call to {@code handler}, which it holds weakly. */
  static DynamicMBean weakMBean(InvocationHandler handler) {
    MethodHandle target =
        method(Reference.class, "get", Object.class)
            .bindTo(new WeakReference<>(handler))
            .asType(methodType(InvocationHandler.class));
    MethodHandle invoke =
        method(
            InvocationHandler.class,
            "invoke",
            Object.class,
            Object.class,
            Method.class,
            Object[].class);
    InvocationHandler weak =
        implement(InvocationHandler.class, MethodHandles.collectArguments(invoke, 0, target));
    return (DynamicMBean)
        Proxy.newProxyInstance(PLATFORM, new Class<?>[] {DynamicMBean.class}, weak);
  }

  /** Returns {@code () -> server.unregisterMBean(address)}. */
  static Runnable unregistering(MBeanServer server, ObjectName address) {
    MethodHandle unregister =
        method(MBeanServer.class, "unregisterMBean", void.class, ObjectName.class)
            .bindTo(server)
            .bindTo(address);
    MethodHandle nothing = MethodHandles.empty(methodType(void.class, Exception.class));
    // It fails if somebody has unregistered the MBean by hand, which is just as good.
    return implement(
        Runnable.class, MethodHandles.catchException(unregister, Exception.class, nothing));
  }

  /** Returns {@code cleanable::clean}. */
  static Runnable cleaning(Cleanable cleanable) {
    return implement(
        Runnable.class, method(Cleanable.class, "clean", void.class).bindTo(cleanable));
  }

  private static MethodHandle method(
      Class<?> owner, String name, Class<?> result, Class<?>... parameters) {
    try {
      return MethodHandles.publicLookup().findVirtual(owner, name, methodType(result, parameters));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(owner.getName() + "." + name + " is missing", e);
    }
  }

  private static <T> T implement(Class<T> type, MethodHandle body) {
    Thread thread = Thread.currentThread();
    ClassLoader context = thread.getContextClassLoader();
    thread.setContextClassLoader(PLATFORM); // Java 17 defines the class in the context loader.
    try {
      return MethodHandleProxies.asInterfaceInstance(type, body);
    } finally {
      thread.setContextClassLoader(context);
    }
  }
}
