/** A page of shapes and text, written as PDF, SVG or PNG with no display and no system font. */
@NullMarked
package org.gausscast.report.canvas;

import org.jspecify.annotations.NullMarked;
