/** The bit-parallel engine: 64 trials at once, one in each bit, or lane, of a word. */
@API(status = INTERNAL)
@NullMarked
package org.gausscast.experiment.bitparallel;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
