/** What is measured in a trial, and summaries of many trials that merge exactly. */
@NullMarked
package org.gausscast.metrics;

import org.jspecify.annotations.NullMarked;
