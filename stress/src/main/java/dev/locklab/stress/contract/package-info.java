/** The contract of {@code Lock} and {@code Condition} as checks, for the command and the tests. */
@NullMarked
package dev.locklab.stress.contract;

import org.jspecify.annotations.NullMarked;
