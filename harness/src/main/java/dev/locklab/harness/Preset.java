package dev.locklab.harness;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How thorough a run is. */
public enum Preset {
  /** Minutes. */
  QUICK,
  /** As long as it takes. */
  FULL;

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
