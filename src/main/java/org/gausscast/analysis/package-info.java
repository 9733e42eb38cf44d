/** What figures, tables and the report draw on: slices, distributions, differences and maps. */
@NullMarked
package org.gausscast.analysis;

import org.jspecify.annotations.NullMarked;
