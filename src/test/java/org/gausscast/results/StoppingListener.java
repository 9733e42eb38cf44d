package org.gausscast.results;

import static com.google.common.base.Preconditions.checkState;

import java.util.List;
import org.gausscast.experiment.RunListener;

/** Keeps a run's notices, and ends it with an exception once so many trials are done. */
record StoppingListener(List<String> notices, double limit, String message) implements RunListener {
  @Override
  public void notice(String notice) {
    notices.add(notice);
  }

  @Override
  public void progress(long done, long all, double share) {
    checkState((double) done < limit, message);
  }
}
