/**
 * Results for people: console tables, the HTML report, LaTeX, the replay and the selection picture.
 */
@NullMarked
package org.gausscast.report;

import org.jspecify.annotations.NullMarked;
