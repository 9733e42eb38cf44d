package org.gausscast.scenario;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import org.gausscast.scenario.yaml.ListShape;
import org.gausscast.scenario.yaml.NumberShape;
import org.gausscast.scenario.yaml.Problems;
import org.gausscast.scenario.yaml.Shape;
import org.gausscast.scenario.yaml.Value;
import org.gausscast.scenario.yaml.Value.Scalar;
import org.gausscast.topology.CubicLattice;
import org.jspecify.annotations.Nullable;

/** A coordinate, a label or a file's id. Which node it names is settled for each network. */
final class NodeShape implements Shape {
  private static final long FARTHEST = 1_000_000_000_000L;
  private static final Shape COORDINATE =
      new ListShape(NumberShape.whole(-FARTHEST, FARTHEST), 2, CubicLattice.MOST_DIMENSIONS);

  @Override
  public @Nullable Value check(Value raw, String key, Problems problems) {
    if (!raw.typed().isBlank()) {
      String text = raw.text().strip();
      return new Scalar(text, text.matches("0|[1-9]\\d{0,9}"), raw.at());
    }
    if (raw.items().size() >= 2 && raw.items().get(0) instanceof Scalar) {
      return COORDINATE.check(raw, key, problems);
    }
    return problems.reject(
        raw, key, "expected one node, as [x, y] or a label, but found " + raw.found());
  }

  @Override
  public Map<String, Object> schema() {
    return Shape.anyOf(
        List.of(COORDINATE.schema(), ImmutableMap.of("type", List.of("integer", "string"))));
  }
}
