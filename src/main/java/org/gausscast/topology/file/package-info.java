/** Reads users' graph files into ids and links. It knows nothing of networks or broadcasts. */
@API(status = INTERNAL)
@NullMarked
package org.gausscast.topology.file;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
