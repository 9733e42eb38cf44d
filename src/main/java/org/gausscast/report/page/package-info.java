/** Self-contained HTML pages. */
@NullMarked
package org.gausscast.report.page;

import org.jspecify.annotations.NullMarked;
