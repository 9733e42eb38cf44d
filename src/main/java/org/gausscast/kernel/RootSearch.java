package org.gausscast.kernel;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/** What came of a round's search for a valid root, among the faults then known. */
@API(status = STABLE, since = "0.2.0")
public enum RootSearch {
  NOT_MADE,
  FOUND,
  FAILED,
  /** There is none, and more roots were needed than {@code max_roots} allows. */
  TOO_FEW
}
