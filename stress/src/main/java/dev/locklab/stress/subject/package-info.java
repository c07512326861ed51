/** What a child JVM is checking. */
@NullMarked
package dev.locklab.stress.subject;

import org.jspecify.annotations.NullMarked;
