/** What figures, tables and the report draw on: slices, distributions, differences and maps. */
@API(status = INTERNAL)
@NullMarked
package org.gausscast.report.analysis;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
