package dev.locklab.locks.settings;

/** A spec, and where it was set. */
public record Setting(String spec, String origin) {}
