/** How a protocol or fault mode names itself and takes options from a scenario. */
@NullMarked
package org.gausscast.option;

import org.jspecify.annotations.NullMarked;
