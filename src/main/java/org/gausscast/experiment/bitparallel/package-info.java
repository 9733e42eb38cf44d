/** The bit-parallel engine: 64 trials at once, one in each bit, or lane, of a word. */
@NullMarked
package org.gausscast.experiment.bitparallel;

import org.jspecify.annotations.NullMarked;
