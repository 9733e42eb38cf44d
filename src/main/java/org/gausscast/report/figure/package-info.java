/** Figures as files: charts, maps, frames of a replay and a selection's boundaries. */
@API(status = INTERNAL)
@NullMarked
package org.gausscast.report.figure;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
