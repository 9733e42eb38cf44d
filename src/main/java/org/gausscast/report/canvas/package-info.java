/** A page of shapes and text, written as PDF, SVG or PNG with no display and no system font. */
@API(status = INTERNAL)
@NullMarked
package org.gausscast.report.canvas;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
