/** Counts and times what a program does with its locks. */
@NullMarked
package dev.locklab.agent.profile;

import org.jspecify.annotations.NullMarked;
