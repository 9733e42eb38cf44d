/** The result folder: its CSV files, run.json and saved progress, written and read. */
@NullMarked
package org.gausscast.results;

import org.jspecify.annotations.NullMarked;
