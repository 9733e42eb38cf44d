package org.gausscast.experiment;

import static org.apiguardian.api.API.Status.STABLE;

import java.nio.file.Path;
import org.apiguardian.api.API;

/** Hears from a run, on the thread that started it. A study counts its searches as the trials. */
public interface RunListener {
  /** Something that the user should be told, such as that the run resumes. */
  default void notice(String message) {}

  /** The run has taken its result folder, and moved any other run's results aside. */
  @API(status = STABLE, since = "0.2.0")
  default void opened(Path folder) {}

  /** Before the first trial runs; {@code trialsDone} were saved by an earlier run. */
  @API(status = STABLE, since = "0.2.0")
  default void started(long trialsDone, long trials) {}

  /**
   * After each save, which is at least every second or trial. {@code share} weighs each trial by
   * its likely cost.
   */
  default void progress(long trialsDone, long trials, double share) {}
}
