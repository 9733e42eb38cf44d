package org.gausscast.experiment;

/** Hears from a run, on the thread that started it. */
public interface RunListener {
  /** Something that the user should be told, such as that the run resumes. */
  default void notice(String message) {}

  /** After each chunk. {@code share} weighs each trial by the size of its network. */
  default void progress(long trialsDone, long trials, double share) {}
}
