package org.gausscast.scenario.yaml;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;

/** A scenario as a tree that remembers where each part was written. */
public sealed interface Value {
  Origin at();

  /** Text as typed. Checking turns it into its one spelling, and marks numbers as such. */
  record Scalar(String text, boolean number, Origin at) implements Value {}

  /** A key with nothing after it. */
  record Missing(Origin at) implements Value {}

  record Items(List<Value> items, Origin at) implements Value {}

  /** A list that checking found to be alternatives: each cell takes one. */
  record Sweep(List<Value> alternatives, Origin at) implements Value {}

  /** {@code byDefault} describes the key's default; null until it is checked, or if it has none. */
  record Entry(String key, Origin at, Value value, @Nullable String byDefault) {
    public Entry(String key, Origin at, Value value) {
      this(key, at, value, null);
    }

    public Entry with(Value other) {
      return new Entry(key, at, other, byDefault);
    }
  }

  /** Until it is checked, its keys may repeat and be spelt in any way. */
  record Mapping(List<Entry> entries, Origin at) implements Value {
    public @Nullable Entry entry(String key) {
      for (Entry entry : entries) {
        if (entry.key.equals(key) || Words.fold(entry.key).equals(Words.fold(key))) {
          return entry;
        }
      }
      return null;
    }

    public @Nullable Value find(String key) {
      Entry entry = entry(key);
      return entry == null ? null : entry.value;
    }

    public boolean has(String key) {
      return entry(key) != null;
    }

    public Value get(String key) {
      return requireNonNull(find(key), key);
    }

    /** With the first entry for {@code key} replaced, or one added. */
    public Mapping with(String key, Value value) {
      List<Entry> changed = new ArrayList<>(entries);
      Entry old = entry(key);
      if (old == null) {
        changed.add(new Entry(key, value.at(), value));
      } else {
        changed.set(changed.indexOf(old), new Entry(key, value.at(), value, old.byDefault));
      }
      return new Mapping(changed, at);
    }

    /** With {@code key} added, unless it is there. */
    public Mapping withDefault(String key, Object byDefault) {
      return has(key) ? this : with(key, Values.of(byDefault, Origin.DEFAULT));
    }
  }

  /** A list's items; any other value stands for a list of itself. */
  default List<Value> items() {
    return List.of(this);
  }

  /** Of a checked scalar. */
  default String text() {
    throw new IllegalStateException("not a scalar: " + this);
  }

  /** A scalar's text, and empty for any other value. */
  default String typed() {
    return this instanceof Scalar ? text() : "";
  }

  default int integer() {
    return Integer.parseInt(text());
  }

  default double real() {
    return Double.parseDouble(text());
  }

  /** How a message names what it found. */
  default String found() {
    if (this instanceof Scalar scalar) {
      return Words.quote(scalar.text);
    }
    return this instanceof Mapping
        ? "keys and values"
        : this instanceof Missing ? "nothing" : "a list";
  }
}
