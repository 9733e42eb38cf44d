/** Figures as files: charts, maps, frames of a replay and a selection's boundaries. */
@NullMarked
package org.gausscast.figure;

import org.jspecify.annotations.NullMarked;
