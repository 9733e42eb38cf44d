/** What figures, tables and the report draw on: slices, distributions, differences and maps. */
@NullMarked
package org.gausscast.report.analysis;

import org.jspecify.annotations.NullMarked;
