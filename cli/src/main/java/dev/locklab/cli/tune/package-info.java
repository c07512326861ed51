/** Races a program on other locks against itself unchanged. */
@NullMarked
package dev.locklab.cli.tune;

import org.jspecify.annotations.NullMarked;
