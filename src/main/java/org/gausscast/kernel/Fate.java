package org.gausscast.kernel;

/** What becomes of a transmission. */
public enum Fate {
  ARRIVES,
  FAILED_LINK,
  FAILED_NODE,
  LOST
}
