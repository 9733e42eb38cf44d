package org.gausscast.experiment.capacity;

import org.gausscast.experiment.Simulation;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.Detection;
import org.gausscast.kernel.Faults;
import org.gausscast.kernel.LinkModel;
import org.gausscast.kernel.TimeLaw;
import org.gausscast.metrics.Collector;
import org.gausscast.protocol.Setting;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.text.Decimals;

/**
 * When the runs that decide a capacity begin, and how long they last.
 *
 * @param start by when every fault has struck, and is known if it ever will be
 */
record Horizon(double start, double length) {
  /** In the times for which a message holds its link or port. */
  static final double USUAL_LENGTH = 6000;

  /** The links must have their full traffic well before the first eighth of a run is over. */
  private static final double CROSSINGS = 16;

  private static final double MOST_LENGTHENED = 1000;

  /** Lengthened where one broadcast is slow, as when delays are long. */
  static Horizon of(Cell cell, Contender protocol, long placement) {
    Trial trial = new Simulation(cell).trial(placement);
    Setting setting = cell.setting();
    double service = setting.links().serviceTime();
    double start =
        trial.faults().toList().stream()
            .mapToDouble(fault -> fault.time() + setting.detection().delay())
            .max()
            .orElse(0);
    double hop = setting.links().delay().quantile(0.9);
    double crossing =
        Math.max(hop * cell.topology().tree(0).height(), loneSteps(cell, protocol, trial, hop));
    double length = Math.max(USUAL_LENGTH * service, CROSSINGS * crossing);
    if (length > MOST_LENGTHENED * USUAL_LENGTH * service) {
      String cause =
          "a broadcast takes %s times as long as a message holds its link, so each run would need billions of messages; give a larger occupancy, and scale the capacity";
      throw cell.refusal(
          "links.occupancy", cause.formatted(Decimals.grouped((long) (crossing / service))));
    }
    return new Horizon(start, length);
  }

  /** Of a lone broadcast after the faults have struck, if every hop takes {@code hop}. */
  private static double loneSteps(Cell cell, Contender protocol, Trial trial, double hop) {
    Detection given = cell.setting().detection();
    Detection detection = given.reported() ? given : Detection.AT_ONCE;
    LinkModel links = new LinkModel(new TimeLaw.Constant(hop), 0, false);
    Faults struck =
        new Faults(
            trial.faults().nodes(), trial.faults().links(), new double[trial.faults().size()]);
    Simulation simulation =
        new Simulation(cell.withSetting(new Setting(cell.topology(), links, detection)));
    Collector collector = new Collector(cell.topology().nodes());
    simulation.run(
        new Trial(trial.number(), trial.source(), struck, trial.seed()), protocol, collector);
    return collector.outcome().measures().steps();
  }
}
