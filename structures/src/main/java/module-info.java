/** Counters, lists, queues, hash tables and B-trees over any lock. */
module dev.locklab.structures {
  requires transitive dev.locklab.locks;
  requires static org.jspecify;

  exports dev.locklab.structures.counter;
  exports dev.locklab.structures.hash;
  exports dev.locklab.structures.list;
  exports dev.locklab.structures.queue;
  exports dev.locklab.structures.tree;
}
