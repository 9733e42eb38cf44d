/** Where and when faults strike: the placement modes and the injector. */
@NullMarked
package org.gausscast.fault;

import org.jspecify.annotations.NullMarked;
