package dev.locklab.agent.profile;

/**
 * The readings of one hold, carried out of the critical section to be recorded there.
 *
 * @param weight how many holds it stands for; zero if it was not timed
 * @param blockedNanos how long others waited during it, in whole ticks, or {@link #NO_SAMPLE}
 */
record Hold(long heldNanos, int weight, long blockedNanos) {
  /** The holder's stack is of no interest. */
  static final long NO_SAMPLE = -1;
}
