/** Self-contained HTML pages. */
@NullMarked
package org.gausscast.page;

import org.jspecify.annotations.NullMarked;
