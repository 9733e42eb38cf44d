package org.gausscast.topology.file;

/** Nobody can settle a doubt about a stored result's file, so it is read as it was then. */
public enum ScenarioAge {
  NEW,
  STORED,

  /** Those of formats 1 and 2, whose readers had mistakes that a replay must repeat. */
  STORED_BEFORE_FORMAT_3
}
