/** Self-contained HTML pages. */
@API(status = INTERNAL)
@NullMarked
package org.gausscast.report.page;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
