/** Changes classes as they load, so that their locks come from the bridge. */
@NullMarked
package dev.locklab.agent.rewrite;

import org.jspecify.annotations.NullMarked;
