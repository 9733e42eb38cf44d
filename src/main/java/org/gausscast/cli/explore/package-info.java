/** A local page on which faults are placed by hand. */
@API(status = INTERNAL)
@NullMarked
package org.gausscast.cli.explore;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
