/** The search for the most traffic that a protocol carries. */
@API(status = INTERNAL)
@NullMarked
package org.gausscast.experiment.capacity;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
