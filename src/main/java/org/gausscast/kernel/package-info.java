/** The event kernel: a clock, nodes, links and messages. It knows no protocol. */
@NullMarked
package org.gausscast.kernel;

import org.jspecify.annotations.NullMarked;
