/**
 * A general checker of YAML: located values, the shapes that they may take, sweeps and problems.
 */
@NullMarked
package org.gausscast.scenario.yaml;

import org.jspecify.annotations.NullMarked;
