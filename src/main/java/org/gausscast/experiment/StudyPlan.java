package org.gausscast.experiment;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apiguardian.api.API;

/**
 * What a study does for one scenario.
 *
 * @param settings whatever decides its figures besides the scenario
 * @param rows makes what the searches found, in their order, into a row for each cell and protocol
 */
@API(status = INTERNAL)
public record StudyPlan<F, R>(
    Map<String, String> settings, List<Search<F>> searches, Function<List<F>, List<R>> rows) {}
