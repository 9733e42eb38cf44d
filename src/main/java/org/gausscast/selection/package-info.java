/** Valid roots: the selectors and the count. Pure arithmetic, with no simulation. */
@NullMarked
package org.gausscast.selection;

import org.jspecify.annotations.NullMarked;
