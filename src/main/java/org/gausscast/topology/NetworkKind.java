package org.gausscast.topology;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apiguardian.api.API;
import org.gausscast.text.Words;

/** The built-in kinds of network, as scenarios and the command line name them. */
@API(status = INTERNAL)
public enum NetworkKind {
  GAUSSIAN("5", "k"),
  EISENSTEIN_JACOBI("3", "k"),
  CIRCULANT("100:1,18", "nodes", "offsets"),
  TORUS("8x8", "width", "height"),
  MESH("8x8", "width", "height");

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

  /** The scenario keys that give its size, in the order of its one-word form. */
  public List<String> keys() {
    return keys;
  }

  /** What to tell a user whose one-word form is not sound. */
  public String expected() {
    return "expected a size as in " + id() + ":" + example;
  }

  /** From the numbers of its {@link #keys} in turn. */
  public Topology build(List<Integer> size) {
    return switch (this) {
      case GAUSSIAN -> new GaussianNetwork(size.get(0));
      case EISENSTEIN_JACOBI -> new EisensteinJacobiNetwork(size.get(0));
      case CIRCULANT -> Circulant.of(size.get(0), size.subList(1, size.size()));
      case TORUS -> Grid.torus(size.get(0), size.get(1));
      case MESH -> Grid.mesh(size.get(0), size.get(1));
    };
  }
}
