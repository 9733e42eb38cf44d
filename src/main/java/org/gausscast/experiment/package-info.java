/** Runs a scenario: chunks of trials, on threads or on Spark, into results in a fixed order. */
@NullMarked
package org.gausscast.experiment;

import org.jspecify.annotations.NullMarked;
