package dev.locklab.stress.run;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The three kinds of check, in their usual order. */
public enum Kind {
  /** Lincheck's model checker: quick, repeatable, and it explains what it finds. */
  LINCHECK,
  /** The contract of {@code Lock} and {@code Condition}. */
  CONTRACT,
  /** jcstress, on real hardware. */
  JCSTRESS;

  boolean appliesTo(Target target) {
    return this == JCSTRESS || target.isLock() || (this == LINCHECK && target.structure() != null);
  }

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
