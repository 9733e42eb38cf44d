/**
 * A general checker of YAML: located values, the shapes that they may take, sweeps and problems.
 */
@API(status = INTERNAL)
@NullMarked
package org.gausscast.scenario.yaml;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
