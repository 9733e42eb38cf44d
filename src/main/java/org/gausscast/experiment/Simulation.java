package org.gausscast.experiment;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.base.Suppliers;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.gausscast.fault.Trial;
import org.gausscast.kernel.ChannelUse;
import org.gausscast.kernel.Kernel;
import org.gausscast.kernel.Observer;
import org.gausscast.kernel.Protocol;
import org.gausscast.metrics.Collector;
import org.gausscast.metrics.TrialLoad;
import org.gausscast.protocol.Setting;
import org.gausscast.scenario.Cell;
import org.gausscast.scenario.Contender;
import org.gausscast.text.BadInputException;
import org.gausscast.traffic.LoadedTrials;
import org.gausscast.traffic.Traffic;

/** One cell on the event kernel, for one thread: any of its trials, under any of its protocols. */
public final class Simulation {
  private final Cell cell;
  private final LongFunction<Trial> trials;
  private final Map<String, Protocol> protocols = new HashMap<>();
  private final Map<String, LoadedTrials> loaded = new HashMap<>();
  private final Supplier<Kernel> kernel;

  public Simulation(Cell cell) {
    this.cell = cell;
    trials = cell.newTrialMaker();
    Setting setting = cell.setting();
    kernel =
        Suppliers.memoize(
            () ->
                new Kernel(
                    setting.topology(), setting.links(), setting.detection(), cell.eventLimit()));
  }

  /** The source and faults of a trial, from 0 to {@code cell.trials() - 1}. */
  public Trial trial(long number) {
    try {
      return trials.apply(number);
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException | LinkageError e) {
      throw TrialException.of(
          cell.index(), number, "the fault mode '" + cell.faults().modeName() + "'", e);
    }
  }

  /**
   * Runs a trial's broadcast, with no other traffic, in front of an observer such as a {@link
   * Collector}.
   */
  public void run(Trial trial, Contender contender, Observer observer) {
    try {
      Protocol protocol =
          protocols.computeIfAbsent(
              contender.name(),
              unused -> contender.type().create(cell.setting(), contender.options()));
      kernel.get().run(protocol, trial.source(), trial.faults(), trial.seed(), observer);
    } catch (RuntimeException | LinkageError | OutOfMemoryError | StackOverflowError e) {
      throw failure(trial, contender, e);
    }
  }

  /** Runs a trial under the cell's traffic. */
  @API(status = INTERNAL)
  @CanIgnoreReturnValue
  public TrialLoad runLoaded(Trial trial, Contender contender, LoadedTrials.Listener listener) {
    Traffic traffic = cell.traffic().orElseThrow();
    return underLoad(
        trial, contender, trials -> trials.run(trial, traffic, trial.seed(), listener));
  }

  /** Has {@code work} run a trial under any traffic. */
  @API(status = INTERNAL)
  public <T> T underLoad(Trial trial, Contender contender, Function<LoadedTrials, T> work) {
    try {
      return work.apply(
          loaded.computeIfAbsent(
              contender.name(),
              unused ->
                  new LoadedTrials(
                      kernel.get(),
                      cell.setting(),
                      contender.type().concurrentInstances(cell.setting(), contender.options()))));
    } catch (RuntimeException | LinkageError | OutOfMemoryError | StackOverflowError e) {
      loaded.clear();
      throw failure(trial, contender, e);
    }
  }

  /**
   * Runs a trial whether or not there is traffic. With none, its one broadcast has the number −1.
   */
  @API(status = INTERNAL)
  public void watch(Trial trial, Contender contender, LoadedTrials.Listener listener) {
    if (cell.traffic().isPresent()) {
      runLoaded(trial, contender, listener);
    } else {
      Collector collector = new Collector(cell.topology().nodes());
      run(trial, contender, listener.observer(-1, collector));
      listener.ended(-1, trial.source(), 0, collector.outcome());
      collector.outcome().channels().ifPresent(listener::channelsUsed);
    }
  }

  /** Runs a trial for what it does with the routers' channels; empty if there are none. */
  @API(status = INTERNAL)
  public Optional<ChannelUse> channelUse(Trial trial, Contender contender) {
    if (cell.traffic().isPresent()) {
      return runLoaded(trial, contender, (broadcast, source, start, outcome) -> {}).channels();
    }
    Collector collector = new Collector(cell.topology().nodes());
    run(trial, contender, collector);
    return collector.outcome().channels();
  }

  private RuntimeException failure(Trial trial, Contender contender, Throwable cause) {
    return cause instanceof UncheckedIOException || cause instanceof CancellationException
        ? (RuntimeException) cause
        : TrialException.of(
            cell.index(), trial.number(), "the protocol '" + contender.name() + "'", cause);
  }
}
