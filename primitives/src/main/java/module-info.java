/** Atomic operations, ordered loads and stores, and padding. */
module dev.locklab.primitives {
  requires static org.jspecify;

  exports dev.locklab.primitives;
}
