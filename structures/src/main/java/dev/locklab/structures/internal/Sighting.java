package dev.locklab.structures.internal;

/** A node, and the element it held when an iterator reached it; a removed node forgets it. */
public record Sighting<N, E>(N node, E element) {}
