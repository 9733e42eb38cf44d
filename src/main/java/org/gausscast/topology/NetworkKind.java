package org.gausscast.topology;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.gausscast.text.Words;

/** The built-in kinds of network, as scenarios and the command line name them. */
@API(status = INTERNAL)
public enum NetworkKind {
  GAUSSIAN("5", "k"),
  EISENSTEIN_JACOBI("3", "k"),
  CIRCULANT("100:1,18", "nodes", "offsets"),
  TORUS("8x8", "width", "height"),
  MESH("8x8", "width", "height"),
  HYPERCUBE("6", "dimensions");

  private final String example;
  private final ImmutableList<String> keys;

  NetworkKind(String example, String... keys) {
    this.example = example;
    this.keys = ImmutableList.copyOf(keys);
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static List<String> ids() {
    return Arrays.stream(values()).map(NetworkKind::id).toList();
  }

  /** The kind that a word spells, whatever its case and separators. */
  public static Optional<NetworkKind> named(String word) {
    return Words.match(Words.fold(word).equals("ej") ? EISENSTEIN_JACOBI.id() : word, ids())
        .map(id -> values()[ids().indexOf(id)]);
  }

  /**
   * The scenario keys that a size in the one-word form stands for, with their values; nothing if it
   * has too few parts.
   */
  public Optional<Map<String, Object>> keysOf(String size) {
    List<String> parts = Splitter.onPattern("[:xX]").splitToList(size);
    if (this == GAUSSIAN && size.matches(".*[ijIJ]")) {
      return Optional.of(Map.of("generator", size));
    }
    if ((this == TORUS || this == MESH) && parts.size() > 2) {
      return Optional.of(Map.of("sides", parts));
    }
    Map<String, Object> values = new LinkedHashMap<>();
    Streams.forEachPair(
        keys.stream(),
        Splitter.onPattern("[:xX]").limit(keys.size()).splitToStream(size),
        (key, text) ->
            values.put(key, key.equals("offsets") ? Splitter.on(',').splitToList(text) : text));
    return Optional.of(values).filter(all -> all.size() == keys.size());
  }

  /** What to tell a user whose one-word form is not sound. */
  public String expected() {
    return "expected a size as in " + id() + ":" + example;
  }

  /** From a size in the one-word form. */
  public Topology parse(String size) {
    return build(
        keysOf(size).orElseThrow(() -> new IllegalArgumentException(expected())).values().stream()
            .flatMap(value -> value instanceof List<?> list ? list.stream() : Stream.of(value))
            .map(Object::toString)
            .toList());
  }

  /** From the values of its keys in turn. */
  public Topology build(List<String> values) {
    if (this == GAUSSIAN && Ints.tryParse(values.get(0)) == null) {
      Optional<Point> generator = Point.parse(values.get(0));
      checkArgument(generator.isPresent(), "%s or a generator as in 6+8i", expected());
      return GeneralGaussian.of(generator.get());
    }
    checkArgument(
        values.stream().allMatch(text -> text.matches("\\d+") && Ints.tryParse(text) != null),
        expected());
    List<Integer> size = Lists.transform(values, Integer::valueOf);
    return switch (this) {
      case GAUSSIAN -> new GaussianNetwork(size.get(0));
      case EISENSTEIN_JACOBI -> new EisensteinJacobiNetwork(size.get(0));
      case CIRCULANT -> Circulant.of(size.get(0), size.subList(1, size.size()));
      case TORUS, MESH -> CubicLattice.box(size, this == TORUS);
      case HYPERCUBE -> CubicLattice.hypercube(size.get(0));
    };
  }
}
