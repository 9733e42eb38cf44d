package org.gausscast.results;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Optional;
import org.apiguardian.api.API;

/** The results of a study's units, in the order in which it asks for them. */
@API(status = INTERNAL)
public interface SavedUnits {
  /** For a study that writes no file. */
  SavedUnits NONE = new SavedUnits() {};

  /** The next that an earlier process saved. Once there is none, there are no more. */
  default Optional<String> next() {
    return Optional.empty();
  }

  /** Saves one, after all that were there. */
  default void add(String result) {}
}
