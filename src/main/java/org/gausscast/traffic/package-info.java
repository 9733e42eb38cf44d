/** Many broadcasts in one trial: batches, Poisson streams and unicast background. */
@NullMarked
package org.gausscast.traffic;

import org.jspecify.annotations.NullMarked;
