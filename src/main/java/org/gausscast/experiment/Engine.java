package org.gausscast.experiment;

/** What runs the trials. The results are the same, byte for byte. */
public enum Engine {
  /** The bit-parallel engine wherever it applies, and the event kernel elsewhere. */
  AUTO,
  /** The event kernel everywhere. */
  EVENT
}
