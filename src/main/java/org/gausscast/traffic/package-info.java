/** Many broadcasts in one trial: batches, Poisson streams and unicast background. */
@API(status = INTERNAL)
@NullMarked
package org.gausscast.traffic;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
