/** The {@code locklab} command: arguments, terminal output and exit codes. */
@NullMarked
package dev.locklab.cli;

import org.jspecify.annotations.NullMarked;
