/** The search for the most traffic that a protocol carries. */
@NullMarked
package org.gausscast.experiment.capacity;

import org.jspecify.annotations.NullMarked;
