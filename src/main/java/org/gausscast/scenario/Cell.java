package org.gausscast.scenario;

import static java.util.Objects.requireNonNullElse;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.math.LongMath;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.gausscast.fault.FaultInjector;
import org.gausscast.fault.FaultPlan;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.LinkModel;
import org.gausscast.kernel.TimeLaw;
import org.gausscast.protocol.BuiltInProtocol;
import org.gausscast.protocol.Setting;
import org.gausscast.scenario.yaml.Origin;
import org.gausscast.scenario.yaml.Value;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.Values;
import org.gausscast.text.BadInputException;
import org.gausscast.topology.Topology;
import org.gausscast.traffic.Traffic;
import org.gausscast.traffic.UnicastPattern;
import org.jspecify.annotations.Nullable;

/** One point of a sweep: every setting has a single value. */
public final class Cell {
  /** The source and faults that some cells on one network share. */
  record Placing(int source, FaultPlan faults, long trials, boolean enumerated) {}

  /** All the rest, which stays as it is when a study tries other faults. */
  record Choices(
      Setting setting,
      @Nullable Traffic traffic,
      List<Contender> protocols,
      long seed,
      long eventLimit,
      List<String> sweptValues,
      Origin origin,
      List<Section> sections) {}

  private final int index;
  private final Placing placing;
  private final Choices choices;

  Cell(int index, Placing placing, Choices choices) {
    this.index = index;
    this.placing = placing;
    this.choices = choices;
  }

  public int index() {
    return index;
  }

  public Topology topology() {
    return setting().topology();
  }

  public Setting setting() {
    return choices.setting;
  }

  /** Empty if each trial is one broadcast through an idle network. */
  @API(status = INTERNAL)
  public Optional<Traffic> traffic() {
    return Optional.ofNullable(choices.traffic);
  }

  public FaultPlan faults() {
    return placing.faults;
  }

  public List<Contender> protocols() {
    return choices.protocols;
  }

  public long trials() {
    return placing.trials;
  }

  /** This cell's value for each of {@link Scenario#sweptKeys}; empty where a key does not apply. */
  public List<String> sweptValues() {
    return choices.sweptValues;
  }

  /** The most messages and timers in one broadcast. */
  public long eventLimit() {
    if (choices.eventLimit > 0) {
      return choices.eventLimit;
    }
    // Room for 32 floods, and for one more round for each fault.
    long floods = 32L + faults().mostFaults(topology());
    return LongMath.saturatedAdd(
        1_000_000, LongMath.saturatedMultiply(2 * topology().links(), floods));
  }

  /** A maker of this cell's trials by their numbers, for one thread. */
  public LongFunction<Trial> newTrialMaker() {
    FaultInjector injector = newInjector();
    return placing.enumerated ? injector::enumerate : injector::sample;
  }

  /** Places this cell's faults, for one thread. */
  @API(status = INTERNAL)
  public FaultInjector newInjector() {
    return new FaultInjector(topology(), placing.source, faults(), seed());
  }

  /** Whether each trial draws its own source. */
  @API(status = INTERNAL)
  public boolean hasRandomSource() {
    return placing.source == FaultInjector.RANDOM_SOURCE;
  }

  /** The scenario's keys with this cell's value for each. */
  @API(status = INTERNAL)
  public Mapping keys() {
    return new Mapping(Lists.transform(choices.sections, Section::entry), choices.origin);
  }

  /**
   * The dotted keys that bear on one protocol and are not at their defaults, such as {@code
   * links.loss} and {@code protocols.selector}.
   */
  @API(status = INTERNAL)
  public Stream<String> changedKeys(Contender protocol) {
    int place = protocols().indexOf(protocol);
    return choices.sections.stream().flatMap(section -> section.changedKeys(place).stream());
  }

  /** Whether the trials cover every outcome of a protocol once, leaving nothing to chance. */
  public boolean isExhaustiveFor(Contender protocol) {
    return placing.enumerated && !hasRandomSource() && randomKey(protocol).isEmpty();
  }

  /** The key that leaves something to chance; nothing if the source and the faults decide all. */
  @API(status = INTERNAL)
  public Optional<String> randomKey(Contender protocol) {
    if (traffic().filter(Traffic::isRandom).isPresent()) {
      return Optional.of("traffic");
    }
    LinkModel links = setting().links();
    if (links.isRandom()) {
      return Optional.of(links.delay() instanceof TimeLaw.Constant ? "links.loss" : "links.delay");
    }
    if (!faults().hasFixedTimes()) {
      return Optional.of(faults() instanceof FaultPlan.Fixed ? "faults.fixed" : "faults.time");
    }
    return protocol.type().isRandom()
        ? Optional.of("protocols." + protocol.name())
        : Optional.empty();
  }

  /** Unless it {@link #hasRandomSource}. */
  @API(status = INTERNAL)
  public int source() {
    return placing.source;
  }

  /**
   * Whether trials differ in anything that lasts through one: the placement of faults, their times,
   * or where packets go.
   */
  @API(status = INTERNAL)
  public boolean hasRandomPlacement() {
    boolean placed = faults() instanceof FaultPlan.Placed && faults().mostFaults(topology()) > 0;
    UnicastPattern pattern = traffic().map(Traffic::pattern).orElse(UnicastPattern.UNIFORM);
    boolean drawsPattern =
        pattern == UnicastPattern.PERMUTATION
            || (pattern == UnicastPattern.HOTSPOT && hasRandomSource());
    return (placed && (!placing.enumerated || hasRandomSource()))
        || drawsPattern
        || !faults().hasFixedTimes();
  }

  /** This cell with other faults, all of whose placements may be listed. */
  @API(status = INTERNAL)
  public Cell withFaults(FaultPlan plan, int source) {
    return new Cell(index, new Placing(source, plan, trials(), true), choices);
  }

  /**
   * This cell with other links or detection, for a study's own trials. Its keys stay as they were.
   */
  @API(status = INTERNAL)
  public Cell withSetting(Setting other) {
    return new Cell(
        index,
        placing,
        new Choices(
            other,
            choices.traffic,
            protocols(),
            seed(),
            choices.eventLimit,
            sweptValues(),
            choices.origin,
            choices.sections));
  }

  /**
   * A text for each section. They are equal for cells of any two scenarios whose trials of one
   * number give the same rows, if their files and plug-ins are the same.
   */
  @API(status = INTERNAL)
  public Map<String, String> identity() {
    JsonObject json = Values.toJson(keys()).getAsJsonObject();
    json.remove("name");
    json.remove("precision");
    // A scenario spells 'auto' out only where it means the same on all of its networks.
    for (int i = 0; i < protocols().size(); i++) {
      Contender protocol = protocols().get(i);
      if (protocol.type() instanceof BuiltInProtocol
          && "auto".equals(protocol.options().values().get("selector"))) {
        json.getAsJsonArray("protocols")
            .get(i)
            .getAsJsonObject()
            .addProperty("selector", BuiltInProtocol.defaultSelector(topology()).id());
      }
    }
    Map<String, String> identity =
        new TreeMap<>(Maps.transformValues(json.asMap(), String::valueOf));
    identity.put("traffic", String.valueOf(choices.traffic));
    identity.put("trials", isEnumerated() ? "all" : "");
    return identity;
  }

  /** The scenario's. */
  @API(status = INTERNAL)
  public long seed() {
    return choices.seed;
  }

  /** Whether its trials list every placement. */
  @API(status = INTERNAL)
  public boolean isEnumerated() {
    return placing.enumerated;
  }

  /**
   * A refusal of this cell by some command, at the place where a key is written.
   *
   * @param key dotted; if it is not written, the place is that of its section
   */
  @API(status = INTERNAL)
  public BadInputException refusal(String key, String cause) {
    Value at = keys();
    for (String part : Splitter.on('.').split(key)) {
      at = at instanceof Mapping section ? requireNonNullElse(section.find(part), at) : at;
    }
    return new BadInputException(at.at() + ": " + key + ": " + cause);
  }
}
