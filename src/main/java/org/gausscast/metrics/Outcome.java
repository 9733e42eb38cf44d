package org.gausscast.metrics;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * A broadcast's {@link Measures}, with what that released record has no room for.
 *
 * @hidden
 */
@API(status = INTERNAL)
public record Outcome(Measures measures, RootSearch rootSearch) {}
