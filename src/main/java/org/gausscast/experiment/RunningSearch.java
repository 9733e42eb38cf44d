package org.gausscast.experiment;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.InstanceCreator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.gausscast.kernel.Faults;
import org.gausscast.text.Cancellation;

/**
 * A search on a thread of its own, so that it can be written as plain loops. It does no heavy work
 * there: it hands over some units, and waits for their results.
 */
final class RunningSearch<F> implements Search.Units {
  private static final Gson JSON =
      new GsonBuilder()
          .serializeSpecialFloatingPointValues()
          .registerTypeAdapter(
              Faults.class,
              (InstanceCreator<Faults>) type -> new Faults(new int[0], new long[0], new double[0]))
          .create();

  /** A result is always passed as text, so a saved one is the same as a fresh one. */
  private record AsJson(Unit<?> unit) implements Unit<String> {
    @Override
    public String run(Worker worker) {
      return JSON.toJson(unit.run(worker));
    }
  }

  private final BlockingQueue<List<Unit<String>>> requests = new LinkedBlockingQueue<>();
  private final BlockingQueue<String> results = new LinkedBlockingQueue<>();
  private final double nanosPerBroadcast;
  final Future<F> found;

  // The queues order these between the two threads.
  private double workOfUnit;
  private double workLeft;

  RunningSearch(Search<F> search, double nanosPerBroadcast, ExecutorService threads) {
    this.nanosPerBroadcast = nanosPerBroadcast;
    workLeft = search.broadcasts() * nanosPerBroadcast;
    found =
        threads.submit(
            () -> {
              try {
                return search.steps().apply(this);
              } finally {
                workLeft = 0;
                requests.add(List.of());
              }
            });
  }

  @Override
  public <R> List<R> run(Class<R> type, List<? extends Unit<R>> units, double broadcasts) {
    workOfUnit = Math.max(1, broadcasts) * nanosPerBroadcast;
    // One that has outrun its guess is not about to end.
    workLeft = Math.max(workLeft, workOfUnit * (units.size() + 1));
    if (!units.isEmpty()) {
      requests.add(units.stream().<Unit<String>>map(AsJson::new).toList());
    }
    List<String> texts = Stream.generate(() -> take(results)).limit(units.size()).toList();
    return texts.stream().map(text -> JSON.fromJson(text, type)).toList();
  }

  @Override
  public void expect(double broadcasts) {
    workLeft = broadcasts * nanosPerBroadcast;
  }

  /** Waits for the units that it needs next; none once it has ended. */
  List<Unit<String>> nextUnits() {
    return take(requests);
  }

  double workLeft() {
    return workLeft;
  }

  /** Gives it the result of its next unit, and returns that unit's work. */
  double answer(String result) {
    double work = workOfUnit;
    workLeft -= work;
    results.add(result);
    return work;
  }

  private static <T> T take(BlockingQueue<T> queue) {
    try {
      return queue.take();
    } catch (InterruptedException e) {
      throw Cancellation.ofInterrupted();
    }
  }
}
