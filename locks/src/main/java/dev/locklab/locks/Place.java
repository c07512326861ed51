package dev.locklab.locks;

/**
 * The place in a lock's queue that a thread on a condition gets when it is signalled. It is made
 * beforehand, so that running out of memory cannot leave a signal half done.
 */
interface Place {
  /** Joins the queue, which will wake the thread in its turn. The lock's holder calls it. */
  void enqueue();

  /** Does the rest of {@link AbstractLock#acquire}. The thread calls it once it is awake. */
  void acquire();
}
