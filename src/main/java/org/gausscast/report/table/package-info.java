/** Tables, as text, LaTeX, CSV or Markdown. */
@NullMarked
package org.gausscast.report.table;

import org.jspecify.annotations.NullMarked;
