/** The broadcast protocols, and the interface through which users add their own. */
@NullMarked
package org.gausscast.protocol;

import org.jspecify.annotations.NullMarked;
