package dev.locklab.harness;

import java.util.Locale;

/** How thorough a run is. */
public enum Preset {
  /** Minutes. */
  QUICK,
  /** As long as it takes. */
  FULL;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
