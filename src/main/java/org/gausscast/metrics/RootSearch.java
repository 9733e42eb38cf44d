package org.gausscast.metrics;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/** What came of the last round's search for a valid root, among the faults then known. */
@API(status = STABLE, since = "0.2.0")
public enum RootSearch {
  NOT_MADE,
  FOUND,
  FAILED
}
