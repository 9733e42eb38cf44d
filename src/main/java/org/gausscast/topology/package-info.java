/** Networks, their coordinates and their broadcast trees. */
@NullMarked
package org.gausscast.topology;

import org.jspecify.annotations.NullMarked;
