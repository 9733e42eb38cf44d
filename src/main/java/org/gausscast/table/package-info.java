/** Tables, as text, LaTeX, CSV or Markdown. */
@NullMarked
package org.gausscast.table;

import org.jspecify.annotations.NullMarked;
