package org.gausscast.experiment.capacity;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;
import static org.apiguardian.api.API.Status.STABLE;

import com.google.common.collect.Lists;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apiguardian.api.API;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.yaml.Value;
import org.gausscast.scenario.yaml.Value.Entry;
import org.gausscast.scenario.yaml.Value.Items;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.Values;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.gausscast.traffic.Strain;
import org.gausscast.traffic.Traffic;

/** The traffic key of which a search finds the most. */
@API(status = STABLE, since = "0.4.0")
public enum TrafficAxis {
  LOAD,
  RATE,
  UNICAST;

  private static final int USUAL_PLACEMENTS = 8;

  String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** A scenario's keys with this one at 0, whatever it was. Load and rate are one setting. */
  Mapping unswept(Mapping scenario) {
    Value traffic = requireNonNullElse(scenario.find("traffic"), new Value.Missing(scenario.at()));
    Map<Object, Value> sections = new LinkedHashMap<>();
    for (Value section : traffic instanceof Items list ? list.items() : List.of(traffic)) {
      Value changed =
          section instanceof Value.Missing
              ? atZero(new Mapping(List.of(), section.at()))
              : section instanceof Mapping keys ? atZero(keys) : section;
      sections.putIfAbsent(written(changed), changed);
    }
    Mapping changed =
        scenario.with(
            "traffic",
            sections.size() == 1
                ? sections.values().iterator().next()
                : new Items(List.copyOf(sections.values()), traffic.at()));
    return changed.withDefault("trials", USUAL_PLACEMENTS);
  }

  /** The keys under {@code traffic} whose values the search chooses: this one, and its windows. */
  List<String> chosenKeys() {
    return this == UNICAST
        ? List.of("unicast", "warm_up", "duration")
        : List.of("load", "rate", "warm_up", "duration");
  }

  private Mapping atZero(Mapping traffic) {
    Value batch = traffic.find("sources");
    if (batch != null) {
      throw new BadInputException(
          batch.at()
              + ": traffic.sources: a batch ends, so it has no capacity; remove it, or give a load");
    }
    List<Entry> kept =
        traffic.entries().stream()
            .filter(entry -> Words.match(entry.key(), chosenKeys()).isEmpty())
            .toList();
    return new Mapping(kept, traffic.at()).with(id(), Values.of(0, traffic.at()));
  }

  /** What a value says, wherever it was written. */
  private static Object written(Value value) {
    if (value instanceof Mapping keys) {
      return keys.entries().stream()
          .map(entry -> List.of(entry.key(), written(entry.value())))
          .collect(toSet());
    }
    return value instanceof Items list
        ? Lists.transform(list.items(), TrafficAxis::written)
        : value.found();
  }

  /** A cell's traffic with {@code amount} of this key, and another window. */
  Traffic at(double amount, Cell cell, double warmUp, double duration) {
    Traffic given = cell.traffic().orElseThrow();
    double unit = Traffic.loadOfUnitRate(cell.topology(), cell.setting().links());
    double rate = this == UNICAST ? given.rate() : this == RATE ? amount : amount / unit;
    return new Traffic(
        0,
        rate,
        rate * unit,
        this == UNICAST ? amount : given.unicast(),
        given.pattern(),
        given.hotspotShare(),
        given.splitsTies(),
        warmUp,
        duration);
  }

  /** An amount that fills no queue even if each broadcast or packet crosses the same one once. */
  double modest(Cell cell) {
    double each = 0.5 / cell.topology().nodes() / cell.setting().links().serviceTime();
    return this == LOAD
        ? each * Traffic.loadOfUnitRate(cell.topology(), cell.setting().links())
        : each;
  }

  /**
   * An amount at which every link is offered several times what it can carry, unless next to
   * nothing is sent.
   */
  double utmost(Cell cell) {
    return 16.0 * cell.topology().maxDegree() * cell.topology().nodes() * modest(cell);
  }

  double shareCarried(Strain strain) {
    return this == UNICAST ? strain.shareOfPackets() : strain.shareCarried();
  }
}
