/** The chance that a broadcast fails, however small. */
@NullMarked
package org.gausscast.reliability;

import org.jspecify.annotations.NullMarked;
