package org.gausscast.kernel;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * An observer that may be told of plain payloads by their number, in place of one by one, and need
 * not be told of their waits.
 */
@API(status = INTERNAL)
public interface CountingObserver extends Observer {
  void payloadsSent(int count);

  /** Only in a trial in which no node fails after time 0. */
  void payloadsArrived(int firsts, int duplicates, double time);
}
