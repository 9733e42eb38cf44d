package org.gausscast.scenario;

import com.google.common.primitives.Ints;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.gausscast.fault.FaultMode;
import org.gausscast.protocol.ProtocolType;
import org.gausscast.scenario.yaml.Origin;
import org.gausscast.scenario.yaml.Overrides;
import org.gausscast.scenario.yaml.Value;
import org.gausscast.scenario.yaml.Values;
import org.gausscast.text.BadInputException;
import org.gausscast.topology.file.ScenarioAge;

/** Builds a {@link Scenario} with no file. Several values for one setting make a sweep. */
public final class ScenarioBuilder {
  private static final Origin HERE = new Origin("Scenario.builder()", 0, 0);

  private Value tree = new Value.Mapping(List.of(), HERE);
  private Extensions extensions = Extensions.standard();

  ScenarioBuilder() {}

  /**
   * Sets any key of docs/scenarios.md by its dotted name. Lists and maps stand for YAML's, so
   * {@code set("links.loss", List.of(0, 0.1))} is a sweep.
   */
  @CanIgnoreReturnValue
  public ScenarioBuilder set(String key, Object value) {
    tree = Overrides.set(tree, key, Values.of(value, HERE));
    return this;
  }

  @CanIgnoreReturnValue
  public ScenarioBuilder seed(long seed) {
    return set("seed", seed);
  }

  @CanIgnoreReturnValue
  public ScenarioBuilder trials(long trials) {
    return set("trials", trials);
  }

  /** Runs every placement once. */
  @CanIgnoreReturnValue
  public ScenarioBuilder allPlacements() {
    return set("trials", "all");
  }

  /** G_k for each k. */
  @CanIgnoreReturnValue
  public ScenarioBuilder gaussian(int... k) {
    return set("network", Map.of("k", Ints.asList(k)));
  }

  @CanIgnoreReturnValue
  public ScenarioBuilder nodeFaults(int... counts) {
    return set("faults.nodes", Ints.asList(counts));
  }

  @CanIgnoreReturnValue
  public ScenarioBuilder linkFaults(int... counts) {
    return set("faults.links", Ints.asList(counts));
  }

  @CanIgnoreReturnValue
  public ScenarioBuilder modes(String... names) {
    return set("faults.mode", List.of(names));
  }

  /**
   * The protocols by type. Give options afterwards, as in {@code set("protocols.gossip.p", 0.7)}.
   */
  @CanIgnoreReturnValue
  public ScenarioBuilder protocols(String... types) {
    return set("protocols", List.of(types));
  }

  /** Makes a protocol available by its name, with no service file. */
  @CanIgnoreReturnValue
  public ScenarioBuilder register(ProtocolType protocol) {
    extensions = extensions.with(protocol);
    return this;
  }

  /** Makes a fault mode available by its name, with no service file. */
  @CanIgnoreReturnValue
  public ScenarioBuilder register(FaultMode mode) {
    extensions = extensions.with(mode);
    return this;
  }

  /**
   * Checks and expands the scenario. A graph file's path is relative to the working folder.
   *
   * @throws BadInputException with all of the problems
   */
  public Scenario build() {
    Function<String, byte[]> graphs = path -> Scenario.readGraph(Path.of("scenario"), path);
    return new Resolver(HERE.file(), extensions, graphs, ScenarioAge.NEW)
        .resolve(tree, "scenario", keys -> keys);
  }
}
