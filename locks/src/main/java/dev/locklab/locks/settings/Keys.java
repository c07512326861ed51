package dev.locklab.locks.settings;

/** The keys that LockLab reads. */
public final class Keys {
  /** The general setting; {@code locklab.lock.NAME} is the setting for one name. */
  public static final String LOCK = "locklab.lock";

  private Keys() {}
}
