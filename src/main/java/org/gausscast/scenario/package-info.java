/**
 * Scenarios: read from YAML or built in Java, checked with located errors, and expanded into cells.
 */
@NullMarked
package org.gausscast.scenario;

import org.jspecify.annotations.NullMarked;
