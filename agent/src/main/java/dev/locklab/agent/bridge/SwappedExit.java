package dev.locklab.agent.bridge;

/** The JVM's last step before it ends, which only a class in {@code java.base} can reach. */
public final class SwappedExit {
  private static final int LAST_SLOT = 9; // The program's shutdown hooks all run in slot 1.

  private SwappedExit() {}

  public static void runAfterShutdownHooks(Runnable task) throws ReflectiveOperationException {
    Object access =
        Class.forName("jdk.internal.access.SharedSecrets")
            .getMethod("getJavaLangAccess")
            .invoke(null);
    Class.forName("jdk.internal.access.JavaLangAccess")
        .getMethod("registerShutdownHook", int.class, boolean.class, Runnable.class)
        .invoke(access, LAST_SLOT, false, task);
  }
}
