/** One trial run again, hop by hop, and its page. */
@API(status = INTERNAL)
@NullMarked
package org.gausscast.report.replay;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
