/** Reads users' graph files into ids and links. It knows nothing of networks or broadcasts. */
@NullMarked
package org.gausscast.topology.file;

import org.jspecify.annotations.NullMarked;
