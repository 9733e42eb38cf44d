package org.gausscast.experiment;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.gausscast.scenario.Cell;

/**
 * One protocol's part of a study, which needs no other part. Its steps must depend on nothing but
 * the results of its units: a study resumes by taking them again, with the results that it saved.
 *
 * @param protocol its place in the cell
 * @param broadcasts about how many it will run, for the time left
 */
@API(status = INTERNAL)
public record Search<F>(Cell cell, int protocol, double broadcasts, Function<Units, F> steps) {
  /** Where a search has its work done. */
  @API(status = INTERNAL)
  public interface Units {
    /**
     * Waits for the results of some units, which are saved as JSON.
     *
     * @param broadcasts about how many each runs
     */
    <R> List<R> run(Class<R> type, List<? extends Unit<R>> units, double broadcasts);

    /** Corrects the guess at how many broadcasts the search has still to run. */
    void expect(double broadcasts);
  }
}
