/** One trial run again, hop by hop, and its page. */
@NullMarked
package org.gausscast.replay;

import org.jspecify.annotations.NullMarked;
