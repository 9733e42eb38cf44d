package org.gausscast.metrics;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.gausscast.kernel.RootSearch;

/**
 * A broadcast's {@link Measures}, with what that released record has no room for.
 *
 * @param rootSearch the last round's
 * @param roots each round's, as it was announced
 */
@API(status = INTERNAL)
public record Outcome(Measures measures, RootSearch rootSearch, List<Integer> roots) {}
