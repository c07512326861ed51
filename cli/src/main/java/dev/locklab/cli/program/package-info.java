/** Runs the user's own Java program, for {@code profile} and {@code tune}. */
@NullMarked
package dev.locklab.cli.program;

import org.jspecify.annotations.NullMarked;
