/** What the checks conclude. */
@NullMarked
package dev.locklab.stress.verdict;

import org.jspecify.annotations.NullMarked;
