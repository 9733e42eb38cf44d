package org.gausscast.topology.file;

/** Which release's rules read this scenario: a stored result's files are read as they were then. */
public enum ScenarioAge {
  NEW,
  STORED,
  /** Those of format 3 from 0.3.0, which knew fewer names for the ends of a link. */
  STORED_BY_RELEASE_3,

  /** Those of formats 1 and 2, whose readers had mistakes that a replay must repeat. */
  STORED_BEFORE_FORMAT_3
}
