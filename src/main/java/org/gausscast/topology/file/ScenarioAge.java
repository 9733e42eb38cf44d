package org.gausscast.topology.file;

/** Which release's rules read this scenario: a stored result's files are read as they were then. */
public enum ScenarioAge {
  NEW,
  STORED,

  /** Those of formats 1 and 2, whose readers had mistakes that a replay must repeat. */
  STORED_BEFORE_FORMAT_3
}
