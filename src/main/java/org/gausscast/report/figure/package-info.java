/** Figures as files: charts, maps, frames of a replay and a selection's boundaries. */
@NullMarked
package org.gausscast.report.figure;

import org.jspecify.annotations.NullMarked;
