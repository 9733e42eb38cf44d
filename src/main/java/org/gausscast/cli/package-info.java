/** The commands. They parse arguments and print; the work is done below. */
@NullMarked
package org.gausscast.cli;

import org.jspecify.annotations.NullMarked;
