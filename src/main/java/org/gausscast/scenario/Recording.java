package org.gausscast.scenario;

import org.gausscast.metrics.Measures;

/** Which rows {@code trials.csv} keeps. The summary always covers every trial. */
public enum Recording {
  ALL,
  FAILURES,
  NONE;

  public boolean keeps(Measures measures) {
    return this == ALL || (this == FAILURES && !measures.success());
  }
}
