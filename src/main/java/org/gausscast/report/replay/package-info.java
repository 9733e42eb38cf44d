/** One trial run again, hop by hop, and its page. */
@NullMarked
package org.gausscast.report.replay;

import org.jspecify.annotations.NullMarked;
