/** The search for each protocol's worst placement of faults. */
@NullMarked
package org.gausscast.worst;

import org.jspecify.annotations.NullMarked;
