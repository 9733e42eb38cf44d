package org.gausscast.report;

import static java.util.stream.Collectors.joining;
import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.gausscast.experiment.Simulation;
import org.gausscast.kernel.ChannelUse;
import org.gausscast.kernel.Deadlock;
import org.gausscast.kernel.LinkModel;
import org.gausscast.kernel.Router;
import org.gausscast.metrics.MeasureCatalogue;
import org.gausscast.metrics.Measures;
import org.gausscast.protocol.Setting;
import org.gausscast.results.CellResult;
import org.gausscast.results.ResultFolder;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.scenario.Scenario;
import org.gausscast.text.Decimals;
import org.gausscast.text.Pasteable;
import org.gausscast.topology.Topology;

/**
 * Says of a run's deadlocks which channels wait for which, and how many channels would prevent
 * them.
 */
@API(status = INTERNAL)
public final class Deadlocks {
  /** Each takes two more trials to explain. */
  private static final int MOST_EXPLAINED = 3;

  private static final int MOST_CHANNELS_NAMED = 12;

  private Deadlocks() {}

  /**
   * For each protocol, its first trial that deadlocked. Without the scenario, none is explained.
   */
  public static List<String> explained(ResultFolder folder, Supplier<Optional<Scenario>> scenario) {
    List<String> texts = new ArrayList<>();
    for (String protocol : folder.isStudy() ? List.<String>of() : folder.results().protocols()) {
      Optional<CellResult> first =
          folder.results().cells().stream()
              .filter(cell -> cell.protocol(protocol).hasDeadlock())
              .findFirst();
      if (first.isPresent() && texts.size() < MOST_EXPLAINED) {
        scenario
            .get()
            .flatMap(all -> explained(folder, all, first.get(), protocol))
            .ifPresent(texts::add);
      }
    }
    return texts;
  }

  private static Optional<String> explained(
      ResultFolder folder, Scenario scenario, CellResult result, String name) {
    Cell cell = scenario.cells().get(result.facts().number());
    Contender protocol =
        cell.protocols().stream().filter(each -> each.name().equals(name)).findAny().orElseThrow();
    long trial = (long) result.estimate(MeasureCatalogue.FIRST_DEADLOCK, name).value();
    String text =
        "links.channels: %s deadlocks in trial %s of cell %s, at time %s. Each of these full channels waits for the next, and the last for the first: %s. 'channels: %s' would prevent it in that trial, and 'channels: auto' in all. To see it: ./gausscast replay %s --cell %3$s --trial %2$s%s";
    return use(cell, trial, protocol)
        .deadlock()
        .map(
            deadlock ->
                text.formatted(
                    name,
                    trial,
                    cell.index(),
                    Decimals.plain(Measures.rounded(deadlock.time())),
                    cycle(cell.topology(), deadlock),
                    use(withEnoughChannels(cell), trial, protocol).channels(),
                    Pasteable.word(folder.path().toString()),
                    Pasteable.flags("--plugin", folder.plugins())));
  }

  private static ChannelUse use(Cell cell, long trial, Contender protocol) {
    Simulation simulation = new Simulation(cell);
    return simulation.channelUse(simulation.trial(trial), protocol).orElseThrow();
  }

  private static Cell withEnoughChannels(Cell cell) {
    LinkModel links = cell.setting().links();
    Optional<Router> router =
        links
            .router()
            .map(
                given ->
                    new Router(
                        given.buffer(),
                        Router.UNLIMITED,
                        given.creditDelay(),
                        given.transitFirst()));
    LinkModel enough =
        new LinkModel(links.delay(), links.loss(), links.singlePort(), links.occupancy(), router);
    return cell.withSetting(new Setting(cell.topology(), enough, cell.setting().detection()));
  }

  private static String cycle(Topology topology, Deadlock deadlock) {
    String named =
        deadlock.cycle().stream()
            .limit(MOST_CHANNELS_NAMED)
            .map(
                held ->
                    "%s->%s #%s"
                        .formatted(
                            topology.pointOrId(held.from()),
                            topology.pointOrId(held.to()),
                            held.channel()))
            .collect(joining(", "));
    int more = deadlock.cycle().size() - MOST_CHANNELS_NAMED;
    return named
        + (more > 0 ? ", and " + Decimals.grouped(more) + " more" : "")
        + (deadlock.isOfPackets() ? ", all of unicast" : "");
  }
}
