package org.gausscast.scenario;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import org.gausscast.scenario.yaml.ListShape;
import org.gausscast.scenario.yaml.NumberShape;
import org.gausscast.scenario.yaml.Problems;
import org.gausscast.scenario.yaml.Shape;
import org.gausscast.scenario.yaml.Value;
import org.gausscast.scenario.yaml.Value.Items;
import org.gausscast.scenario.yaml.Value.Scalar;
import org.gausscast.topology.CubicLattice;
import org.jspecify.annotations.Nullable;

/** A coordinate, a label or a file's id. Which node it names is settled for each network. */
final class NodeShape implements Shape {
  private static final long FARTHEST = 1_000_000_000_000L;

  @Override
  public @Nullable Value check(Value raw, String key, Problems problems) {
    if (raw instanceof Scalar scalar && !scalar.text().isBlank()) {
      String text = scalar.text().strip();
      return new Scalar(text, text.matches("0|[1-9]\\d{0,9}"), raw.at());
    }
    if (raw instanceof Items pair
        && pair.items().size() >= 2
        && pair.items().get(0) instanceof Scalar) {
      return coordinate().check(raw, key, problems);
    }
    return problems.reject(
        raw, key, "expected one node, as [x, y] or a label, but found " + raw.found());
  }

  private static Shape coordinate() {
    return new ListShape(NumberShape.whole(-FARTHEST, FARTHEST), 2, CubicLattice.MOST_DIMENSIONS);
  }

  @Override
  public Map<String, Object> schema() {
    return Shape.anyOf(
        List.of(coordinate().schema(), ImmutableMap.of("type", List.of("integer", "string"))));
  }
}
