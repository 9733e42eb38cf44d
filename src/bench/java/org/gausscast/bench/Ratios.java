package org.gausscast.bench;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.math.Quantiles;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Prints the figures of docs/performance.md. Both sides of each ratio are measured in this one run.
 * The argument is {@code all}, or some of the section names with commas between.
 */
public final class Ratios {
  private static final double DELIVERIES = 80_400;
  private static final List<String> LISTS =
      List.of("DoublyLinked", "Henriksen", "SplayTree", "BinaryTree", "RedblackTree");

  /** Under load the two sides take turns, so that drift touches both alike. */
  private static final int TURNS = 7;

  private final Jmh jmh = new Jmh();
  private final WholeRuns runs;
  private final Map<String, Double> peers = new HashMap<>();

  private Ratios(WholeRuns runs) {
    this.runs = runs;
  }

  private interface Section {
    void print() throws IOException, InterruptedException;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    try (WholeRuns runs = new WholeRuns()) {
      Ratios ratios = new Ratios(runs);
      Tables tables = new Tables(ratios.jmh, runs, () -> ratios.peer("constant"));
      Map<String, Section> sections =
          ImmutableMap.<String, Section>builder()
              .put("kernel", ratios::kernel)
              .put("kernel-table", tables::kernel)
              .put("sweep", ratios::sweep)
              .put("sweep-table", tables::bitParallel)
              .put("hard-cases", tables::hardCases)
              .put("release", new AgainstRelease(runs)::race)
              .put("release-rows", new AgainstRelease(runs)::checkRows)
              .put("traffic", ratios::traffic)
              .put("routers", ratios::routers)
              .put("studies", new Studies(runs)::print)
              .put("threads", ratios::threads)
              .put("selectors", ratios::selectors)
              .put("three-faults", ratios::threeFaults)
              .put("scale", ratios::scale)
              .put("overheads", ratios::overheads)
              .buildOrThrow();
      for (String name :
          args[0].equals("all") ? sections.keySet() : Splitter.on(',').split(args[0])) {
        checkArgument(sections.containsKey(name), "the sections are %s", sections.keySet());
        System.out.println("\n== " + name);
        sections.get(name).print();
      }
    }
  }

  static void ratio(String what, double first, double second, String unit) {
    System.out.printf(
        Locale.ROOT,
        "%-64s %10.4g / %10.4g %-3s = %.3f%n",
        what,
        first,
        second,
        unit,
        first / second);
  }

  /** The peer's nanoseconds a delivery, on its best event list and then its best collector. */
  private double peer(String delay) {
    return peers.computeIfAbsent(
        delay,
        unused -> {
          String list =
              Collections.min(
                  LISTS,
                  Comparator.comparingDouble(
                      each ->
                          jmh.nanos(Jmh.SERIAL, 1, PeerBench.class, "delay", delay, "list", each)));
          ToDoubleFunction<String> under =
              collector -> jmh.nanos(collector, 2, PeerBench.class, "delay", delay, "list", list);
          String collector =
              Collections.min(
                  List.of(Jmh.SERIAL, "-XX:+UseParallelGC", "-XX:+UseG1GC"),
                  Comparator.comparingDouble(under));
          System.out.println(
              "The peer's best with " + delay + " delay: " + list + ", " + collector);
          return under.applyAsDouble(collector) / DELIVERIES;
        });
  }

  private double perDelivery(Object... parameters) {
    return jmh.nanos(KernelBench.class, parameters) / DELIVERIES;
  }

  private void traffic() throws IOException, InterruptedException {
    // The linked list takes minutes with thousands of events waiting.
    ToDoubleFunction<String> nanos = list -> jmh.nanosPerMessage(LoadBench.class, "list", list);
    Map<String, Double> lists = Maps.toMap(LISTS.subList(1, LISTS.size()), nanos::applyAsDouble);
    String best = Collections.min(lists.keySet(), Comparator.comparing(lists::get));
    double[] peer = new double[TURNS];
    double[] kernel = new double[TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
      peer[turn] = nanos.applyAsDouble(best);
      kernel[turn] = nanos.applyAsDouble("kernel");
    }
    ratio(
        "peer with queues / event kernel, a message, G_25 at load 0.5",
        Quantiles.median().compute(peer),
        Quantiles.median().compute(kernel),
        "ns");
    compareHeaps(
        duration ->
            "{trials: 2, network: {k: 25}, protocols: baseline, record: none, traffic: {load: 0.5, duration: "
                + duration
                + "}}");
  }

  private void compareHeaps(IntFunction<String> ofDuration)
      throws IOException, InterruptedException {
    List<String> scenarios = IntStream.of(20_000, 2000).mapToObj(ofDuration).toList();
    double[] seconds =
        runs.seconds(scenarios.stream().map(each -> runs.jar(each, "--threads=1")).toList());
    ratio("ten times the duration / once, whole process", seconds[0], seconds[1], "s");
    double[] megabytes = new double[2];
    for (int i = 0; i < 2; i++) {
      megabytes[i] =
          Double.parseDouble(runs.output(runs.library("peak-heap", scenarios.get(i)))) / (1 << 20);
    }
    ratio("ten times the duration / once, live heap", megabytes[0], megabytes[1], "MB");
  }

  private void routers() throws IOException, InterruptedException {
    ToDoubleFunction<String> peerOn =
        list -> jmh.nanosPerMessage(RouterBench.class, "side", "peer", "list", list);
    Map<String, Double> lists = Maps.toMap(LISTS.subList(1, LISTS.size()), peerOn::applyAsDouble);
    String best = Collections.min(lists.keySet(), Comparator.comparing(lists::get));
    Map<String, double[]> turns =
        Maps.toMap(
            List.of("peer", "cornering-peer", "kernel", "unicast", "unbuffered-unicast"),
            unused -> new double[3]);
    for (int turn = 0; turn < 3; turn++) {
      for (Map.Entry<String, double[]> side : turns.entrySet()) {
        side.getValue()[turn] =
            jmh.nanosPerMessage(RouterBench.class, "side", side.getKey(), "list", best);
      }
    }
    for (List<String> pair :
        List.of(
            List.of("peer", "kernel"),
            List.of("cornering-peer", "kernel"),
            List.of("unicast", "kernel"),
            List.of("unicast", "unbuffered-unicast"))) {
      ratio(
          String.join(" / ", pair) + ", a message on routers",
          Quantiles.median().compute(turns.get(pair.get(0))),
          Quantiles.median().compute(turns.get(pair.get(1))),
          "ns");
    }
    compareHeaps(
        duration ->
            "{trials: 2, network: {k: 10}, protocols: baseline, record: none, links: {buffer: 4}, traffic: {load: 0.4, duration: "
                + 2 * duration
                + "}}");
  }

  private void kernel() throws IOException, InterruptedException {
    String lone = "{network: {k: 200}, faults: {nodes: 2}, protocols: baseline, record: none, ";
    ratio(
        "peer / event kernel, whole process, constant delay",
        peer("constant"),
        runs.nanosPerMessage(lone + "trials: 40000}", "--engine=event"),
        "ns");
    ratio(
        "peer / event kernel, whole process, random delay",
        peer("random"),
        runs.nanosPerMessage(
            lone + "trials: 7000, links: {delay: {distribution: uniform, min: 0.5, max: 1.5}}}"),
        "ns");
    ratio(
        "reroot with 12 failed links / baseline, a trial",
        jmh.nanos(KernelBench.class, "faults", "links", "protocol", "reroot") / 1e3,
        jmh.nanos(KernelBench.class, "faults", "links") / 1e3,
        "us");
    ratio("peer / event kernel, a delivery, constant delay", peer("constant"), perDelivery(), "ns");
    ratio(
        "peer / event kernel, a delivery, random delay",
        peer("random"),
        perDelivery("delay", "random"),
        "ns");
    ratio(
        "bytes allocated / deliveries, a trial",
        jmh.bytesAllocated(KernelBench.class),
        DELIVERIES,
        "");
    ratio(
        "kernel after other networks have run / alone",
        perDelivery("after", "networks"),
        perDelivery(),
        "ns");
    ratio(
        "kernel after other protocols have run / alone",
        perDelivery("after", "protocols"),
        perDelivery(),
        "ns");
  }

  private void sweep() throws IOException, InterruptedException {
    // Two random faults cost the baseline 265 of its deliveries; the peer is credited with that.
    double deliveries = 80_135;
    for (String protocol : List.of("baseline", "reroot")) {
      ratio(
          "peer / bit-parallel " + protocol + ", a delivery",
          peer("constant"),
          jmh.nanos(SweepBench.class, "protocol", protocol) / deliveries,
          "ns");
    }
    String million = "{trials: 1000000, network: {k: 200}, faults: {nodes: 2}, record: none}";
    double seconds = runs.seconds(List.of(runs.jar(million, "--threads", "1")))[0];
    ratio(
        "peer's deliveries alone / whole process, 10^6 trials of both",
        2e6 * deliveries * peer("constant") / 1e9,
        seconds,
        "s");
  }

  private void threads() throws IOException, InterruptedException {
    Map<String, Integer> trials = ImmutableMap.of("event", 15_000, "auto", 4_000_000);
    for (String engine : trials.keySet()) {
      String scenario =
          "{trials: "
              + trials.get(engine)
              + ", network: {k: 200}, faults: {nodes: 2}, record: none}";
      double[] seconds =
          runs.seconds(
              Stream.of("1", "2")
                  .map(count -> runs.jar(scenario, "--engine", engine, "--threads", count))
                  .toList());
      ratio("one thread / two, whole process, --engine " + engine, seconds[0], seconds[1], "s");
    }
  }

  private double select(String selector, long k) {
    return jmh.nanos(SelectorBench.class, "selector", selector, "k", k);
  }

  private void selectors() {
    for (String selector : List.of("direct", "closed-form", "nearest")) {
      ratio(
          selector + ", k = 10^6 / k = 10",
          select(selector, 1_000_000),
          select(selector, 10),
          "ns");
    }
    for (String selector : List.of("closed-form", "nearest")) {
      double[] nanos =
          LongStream.of(1_000_000, 10)
              .mapToDouble(
                  k ->
                      jmh.nanos(
                          SelectorBench.class,
                          "selector",
                          selector,
                          "k",
                          k,
                          "topology",
                          "eisenstein-jacobi"))
              .toArray();
      ratio(selector + " on Eisenstein-Jacobi, k = 10^6 / k = 10", nanos[0], nanos[1], "ns");
    }
    ratio(
        "multi-root's plan for three faults / one broadcast",
        jmh.nanos(PlanBench.class) / 1e3,
        jmh.nanos(KernelBench.class) / 1e3,
        "us");
    for (String selector : List.of("direct", "closed-form")) {
      ratio(
          "boundary-scan / " + selector + ", k = 200",
          select("boundary-scan", 200),
          select(selector, 200),
          "ns");
    }
  }

  private void threeFaults() {
    ratio(
        "the closed form for three faults, k = 10^6 / k = 10",
        jmh.nanos(CoverBench.class, "k", 1_000_000),
        jmh.nanos(CoverBench.class, "k", 10),
        "ns");
    ratio(
        "greedy / closed form, choosing two roots on G_200",
        jmh.nanos(CoverBench.class, "cover", "greedy"),
        jmh.nanos(CoverBench.class),
        "ns");
    ratio(
        "greedy / closed form, drawing any three faults and planning",
        jmh.nanos(PlanBench.class),
        jmh.nanos(PlanBench.class, "cover", "closed-form"),
        "ns");
  }

  private void scale() throws IOException, InterruptedException {
    ratio(
        "a delivery at k = 2000 / k = 200",
        jmh.nanos(KernelBench.class, "k", 2000) / 8_004_000,
        perDelivery(),
        "ns");
    for (String mode : List.of("random", "close-pair", "critical", "near-source")) {
      double repair = jmh.nanos(KernelBench.class, "faults", mode, "protocol", "repair");
      ratio(
          "repair / baseline, a trial, two " + mode + " faults",
          repair / 1e3,
          jmh.nanos(KernelBench.class, "faults", mode) / 1e3,
          "us");
    }
    double[] megabytes = new double[2];
    for (int i = 0; i < 2; i++) {
      String scenario =
          "{trials: " + (i == 0 ? 5_000_000 : 500_000) + ", network: {k: 200}, faults: {nodes: 2}}";
      megabytes[i] =
          Double.parseDouble(runs.output(runs.library("live-heap", scenario))) / (1 << 20);
    }
    ratio("live heap, 5,000,000 recorded trials / 500,000", megabytes[0], megabytes[1], "MB");
  }

  private void overheads() throws IOException, InterruptedException {
    String scenario = "{trials: 20000000, network: {k: 50}, faults: {nodes: 2}, record: none}";
    double[] seconds =
        runs.seconds(List.of(runs.library("saved", scenario), runs.library("unsaved", scenario)));
    ratio(
        "saving progress / in memory, bit-parallel, 2 x 10^7 trials", seconds[0], seconds[1], "s");
    ratio(
        "writing the report / paper.yaml on the event kernel",
        Double.parseDouble(runs.output(runs.library("report-share", "scenarios/paper.yaml"))),
        1,
        "");
  }
}
