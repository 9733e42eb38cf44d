/** Tables, as text, LaTeX, CSV or Markdown. */
@API(status = INTERNAL)
@NullMarked
package org.gausscast.report.table;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
