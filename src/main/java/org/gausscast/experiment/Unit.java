package org.gausscast.experiment;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.Serializable;
import org.apiguardian.api.API;

/**
 * A piece of work that any thread or machine can do, and that always gives the same result. It
 * names cells and protocols by their numbers, so that it can be sent to Spark's executors.
 */
@API(status = INTERNAL)
public interface Unit<R> extends Serializable {
  R run(Worker worker);
}
