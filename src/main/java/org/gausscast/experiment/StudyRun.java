package org.gausscast.experiment;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.gausscast.results.StudyFolder;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Runs a study's searches in waves. A wave is the units that each search under way needs next, so
 * their order depends on the scenario alone, and their results are saved in that order.
 */
final class StudyRun<F> {
  /** Enough to give a cluster work, and few enough to bound what they hold. */
  private static final int SEARCHES_AT_ONCE = 64;

  private final List<Search<F>> searches;
  private final double[] nanosPerBroadcast;
  private final Scheduler scheduler;

  /** Null for a study that writes no file. */
  private final @Nullable StudyFolder saved;

  private final RunListener listener;
  private final List<RunningSearch<F>> underWay = new ArrayList<>();
  private final List<Future<F>> found = new ArrayList<>();
  private double workNotBegun;
  private double workLeft;
  private long resumed;

  /** Null while the results still come from those that are saved. */
  private @Nullable Progress progress;

  StudyRun(
      List<Search<F>> searches,
      Engines engines,
      Scheduler scheduler,
      @Nullable StudyFolder saved,
      RunListener listener) {
    this.searches = searches;
    this.scheduler = scheduler;
    this.saved = saved;
    this.listener = listener;
    nanosPerBroadcast = new double[searches.size()];
    for (int i = 0; i < searches.size(); i++) {
      Search<F> search = searches.get(i);
      nanosPerBroadcast[i] = engines.nanosPerBroadcast(search.cell())[search.protocol()];
      workNotBegun += search.broadcasts() * nanosPerBroadcast[i];
    }
  }

  /** What each search found. */
  List<F> run() {
    ExecutorService threads =
        Executors.newCachedThreadPool(
            new ThreadFactoryBuilder()
                .setDaemon(true)
                .setNameFormat("gausscast-search-%d")
                .build());
    try {
      while (found.size() < searches.size() || !underWay.isEmpty()) {
        for (int i = found.size(); i < searches.size() && underWay.size() < SEARCHES_AT_ONCE; i++) {
          RunningSearch<F> search =
              new RunningSearch<>(searches.get(i), nanosPerBroadcast[i], threads);
          underWay.add(search);
          found.add(search.found);
          workNotBegun -= searches.get(i).broadcasts() * nanosPerBroadcast[i];
        }
        runWave();
      }
      progress().advance(done(), searches.size(), 0, 0);
      return found.stream().map(StudyRun::outcome).toList();
    } finally {
      threads.shutdownNow();
    }
  }

  private long done() {
    return found.size() - underWay.stream().filter(search -> !search.found.isDone()).count();
  }

  private void runWave() {
    List<Unit<String>> units = new ArrayList<>();
    Deque<RunningSearch<F>> owners = new ArrayDeque<>();
    workLeft = Math.max(0, workNotBegun);
    for (RunningSearch<F> search : List.copyOf(underWay)) {
      List<Unit<String>> next = search.nextUnits();
      if (next.isEmpty()) {
        outcome(search.found);
        underWay.remove(search);
      }
      workLeft += search.workLeft();
      for (Unit<String> unit : next) {
        Optional<String> result = saved == null ? Optional.empty() : saved.next();
        if (result.isPresent()) {
          workLeft -= search.answer(result.get());
          resumed++;
        } else {
          units.add(unit);
          owners.add(search);
        }
      }
    }
    if (!units.isEmpty()) {
      Progress meter = progress();
      scheduler.run(
          new WorkQueue<>(units.iterator()),
          result -> {
            if (saved != null) {
              saved.add(result);
            }
            double work = owners.remove().answer(result);
            workLeft -= work;
            meter.advance(done(), searches.size(), work, workLeft);
          });
    }
  }

  private Progress progress() {
    if (progress == null) {
      if (resumed > 0) {
        listener.notice(
            "Resuming from the %s of work already saved".formatted(Words.count(resumed, "unit")));
      }
      progress = new Progress("searches", done(), searches.size(), workLeft, listener);
    }
    return progress;
  }

  /** Of a search that has ended; or what it threw, as if it had run here. */
  @CanIgnoreReturnValue
  private static <F> F outcome(Future<F> search) {
    try {
      return requireNonNull(Uninterruptibles.getUninterruptibly(search));
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    }
  }
}
