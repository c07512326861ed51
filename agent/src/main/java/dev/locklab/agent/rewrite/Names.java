package dev.locklab.agent.rewrite;

import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;

import org.objectweb.asm.Handle;

/** How class files spell the things that the agent looks for and writes. */
final class Names {
  static final String LOCKS = "java/util/concurrent/locks/";
  static final String REENTRANT_LOCK = LOCKS + "ReentrantLock";
  static final String SWAPPED_LOCK = LOCKS + "SwappedReentrantLock";
  static final String JDK_CONDITION = LOCKS + "AbstractQueuedSynchronizer$ConditionObject";
  static final String AGENT = "locklab/shaded/";

  private Names() {}

  /**
   * Returns whether an {@code invokedynamic} with these arguments is {@code ReentrantLock::new}.
   */
  static boolean isConstructorReference(Handle bootstrap, Object[] arguments) {
    return bootstrap.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        && arguments[1] instanceof Handle target
        && target.getTag() == H_NEWINVOKESPECIAL
        && target.getOwner().equals(REENTRANT_LOCK);
  }

  /** Returns a method descriptor with one more parameter, of class {@code first}, at the front. */
  static String withFirstParameter(String first, String descriptor) {
    return "(L" + first + ";" + descriptor.substring(1);
  }
}
