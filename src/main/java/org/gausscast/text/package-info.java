/** What every reader and writer of users' text shares: decoding, spelling, numbers, refusals. */
@NullMarked
package org.gausscast.text;

import org.jspecify.annotations.NullMarked;
