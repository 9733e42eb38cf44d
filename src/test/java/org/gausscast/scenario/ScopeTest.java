package org.gausscast.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Maps;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gausscast.experiment.Experiment;
import org.gausscast.experiment.Study;
import org.gausscast.experiment.bitparallel.BitParallelEngine;
import org.gausscast.experiment.capacity.Capacity;
import org.gausscast.experiment.capacity.TrafficAxis;
import org.gausscast.reliability.Reliability;
import org.gausscast.scenario.yaml.Field;
import org.gausscast.scenario.yaml.MapShape;
import org.gausscast.scenario.yaml.NumberShape;
import org.gausscast.scenario.yaml.Overrides;
import org.gausscast.scenario.yaml.Shape;
import org.gausscast.scenario.yaml.SweepShape;
import org.gausscast.scenario.yaml.TaggedShape;
import org.gausscast.scenario.yaml.Value;
import org.gausscast.scenario.yaml.YamlReader;
import org.gausscast.text.BadInputException;
import org.gausscast.topology.file.ScenarioAge;
import org.gausscast.worst.WorstSearch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A key that is new to the grammar keeps every engine and study away until they name it. */
class ScopeTest {
  private static final String KEYS = "network: {k: 2}, faults: {nodes: 1}, protocols: [reroot]";
  private static final List<Study<?>> STUDIES =
      List.of(new WorstSearch(10), new Reliability(), new Capacity(TrafficAxis.LOAD));

  /** The same shape with the key {@code novel} in every section, with a default or with none. */
  private static Shape grown(Shape shape, Field novel) {
    if (shape instanceof MapShape map) {
      return new MapShape(grown(map.fields(), novel), map.elsewhere(), map.instead());
    }
    if (shape instanceof TaggedShape tagged) {
      return new TaggedShape(
          tagged.tag(),
          Maps.transformValues(tagged.kinds(), fields -> grown(fields, novel)),
          tagged.defaultKind(),
          tagged.synonyms(),
          tagged.sweepable());
    }
    // Any other shape is a record that holds the shapes under it.
    try {
      RecordComponent[] parts = shape.getClass().getRecordComponents();
      if (parts == null) {
        return shape;
      }
      Object[] values = new Object[parts.length];
      for (int i = 0; i < parts.length; i++) {
        Object value = parts[i].getAccessor().invoke(shape);
        values[i] = value instanceof Shape inner ? grown(inner, novel) : value;
      }
      return (Shape)
          shape
              .getClass()
              .getDeclaredConstructor(
                  Arrays.stream(parts).map(RecordComponent::getType).toArray(Class<?>[]::new))
              .newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private static List<Field> grown(List<Field> fields, Field novel) {
    return Stream.concat(
            fields.stream()
                .map(
                    field ->
                        new Field(
                            field.key(),
                            grown(field.shape(), novel),
                            field.byDefault(),
                            field.required(),
                            field.help())),
            Stream.of(novel))
        .toList();
  }

  private static Scenario scenario(Object byDefault, String... overrides) {
    Field novel = new Field("novel", new SweepShape(NumberShape.whole(0, 9)), byDefault, false, "");
    Value raw = YamlReader.read("{" + KEYS + "}", "s.yaml", true, key -> true);
    for (String override : overrides) {
      raw = Overrides.apply(raw, override);
    }
    return new Resolver("s.yaml", Extensions.standard(), path -> new byte[0], ScenarioAge.NEW)
        .resolve(raw, "s", keys -> keys, shape -> grown(shape, novel));
  }

  private static Optional<String> obstacle(Cell cell) {
    return BitParallelEngine.obstacle(cell, cell.protocols().get(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"novel", "network.novel", "faults.novel", "detection.novel", "links.novel"})
  void aNewKeyKeepsThemOffUnlessItIsAtItsDefault(String key) {
    for (Scenario changed : List.of(scenario(0, key + "=1"), scenario(null, key + "=0"))) {
      assertThat(obstacle(changed.cells().get(0))).contains("the cell sets " + key);
      for (Study<?> study : STUDIES) {
        assertThatThrownBy(() -> Experiment.of(changed).run(study))
            .isInstanceOf(BadInputException.class)
            .hasMessageContaining(key + ": '" + study.command() + "' cannot handle");
      }
    }
    assertThat(obstacle(scenario(0, key + "=0").cells().get(0))).isEmpty();
    Cell changed = scenario(0, key + "=1").cells().get(0);
    assertThat(
            BitParallelEngine.SCOPE
                .and(key)
                .firstUnknown(changed.changedKeys(changed.protocols().get(0))))
        .isEmpty();
  }

  @Test
  void eachCellOfASweepIsJudgedByItsOwnValue() {
    assertThat(scenario(0, "links.novel=[0, 1]").cells())
        .map(ScopeTest::obstacle)
        .containsExactly(Optional.empty(), Optional.of("the cell sets links.novel"));
  }

  @Test
  void atItsDefaultEachStudyRuns() {
    for (Study<?> study : STUDIES) {
      assertThat(
              Experiment.of(scenario(0, "links.novel=0", "network.k=1", "faults.nodes=0"))
                  .run(study))
          .hasSize(1);
    }
  }

  @Test
  void aNewKeyOfTrafficKeepsCapacityOff() {
    assertThatThrownBy(
            () ->
                Experiment.of(scenario(0, "traffic={load: 0.1, novel: 2}"))
                    .run(new Capacity(TrafficAxis.LOAD)))
        .hasMessageContaining("traffic.novel: 'capacity' cannot handle");
  }

  /** A study runs any protocol through an engine, so only the engine need know its options. */
  @Test
  void aNewOptionSendsOnlyItsOwnProtocolToTheKernel() {
    Cell cell = scenario(0, "protocols=[{type: reroot, novel: 1}, baseline]").cells().get(0);
    assertThat(obstacle(cell)).contains("the cell sets protocols.novel");
    assertThat(BitParallelEngine.obstacle(cell, cell.protocols().get(1))).isEmpty();
  }
}
