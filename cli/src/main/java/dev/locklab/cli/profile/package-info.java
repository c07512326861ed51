/** Profiles a program, and writes what was found. */
@NullMarked
package dev.locklab.cli.profile;

import org.jspecify.annotations.NullMarked;
