/** The chance that a broadcast fails, however small. */
@API(status = INTERNAL)
@NullMarked
package org.gausscast.reliability;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
