package org.gausscast.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gausscast.metrics.Collector;
import org.gausscast.metrics.Measures;
import org.gausscast.option.Options;
import org.gausscast.protocol.BuiltInProtocol;
import org.gausscast.protocol.ProtocolType;
import org.gausscast.protocol.Setting;
import org.gausscast.testing.Fixtures;
import org.gausscast.topology.GaussianNetwork;
import org.gausscast.topology.Grid;
import org.gausscast.topology.Link;
import org.gausscast.topology.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTest {
  /** Writes down every call that a kernel makes to a protocol. */
  private record Logged(Protocol inner, List<Object> log) implements Protocol {
    @Override
    public void start(Node source, List<Fault> known) {
      log.add(List.of("start", source.id(), known));
      inner.start(source, known);
    }

    @Override
    public void receive(Node node, int sender, long header, boolean first) {
      log.add(List.of("payload", node.time(), node.id(), sender, header, first));
      inner.receive(node, sender, header, first);
    }

    @Override
    public void receiveReport(Node node, int sender, long header) {
      log.add(List.of("report", node.time(), node.id(), sender, header));
      inner.receiveReport(node, sender, header);
    }

    @Override
    public void detect(Node node, Fault fault) {
      log.add(List.of("detect", node.time(), node.id(), fault));
      inner.detect(node, fault);
    }

    @Override
    public void timer(Node node, long tag) {
      log.add(List.of("timer", node.time(), node.id(), tag));
      inner.timer(node, tag);
    }
  }

  /** Sends and sets timers at random, with many ties. The header counts down its life. */
  private static final class Chatter implements Protocol {
    @Override
    public void start(Node source, List<Fault> known) {
      timer(source, 7);
    }

    @Override
    public void receive(Node node, int sender, long header, boolean first) {
      timer(node, header);
    }

    @Override
    public void timer(Node node, long life) {
      for (int i = 0; life > 0 && node.ports() > 0 && i < 2; i++) {
        if (node.random().nextInt(8) == 0) {
          node.eject();
        }
        if (node.random().nextInt(4) == 0) {
          node.setTimer(node.random().nextInt(4) / 2.0, life - 1);
        } else {
          node.send(node.random().nextInt(node.ports()), life - 1);
        }
      }
    }
  }

  /** Each wanders for as many hops as its header says. */
  private record Packets(List<Object> log) implements Protocol {
    @Override
    public void start(Node source, List<Fault> known) {}

    @Override
    public void receive(Node node, int sender, long header, boolean first) {
      log.add(List.of("packet", node.time(), node.id(), header));
      timer(node, header);
    }

    @Override
    public void timer(Node node, long hops) {
      if (hops > 0 && node.ports() > 0) {
        node.send(node.random().nextInt(node.ports()), hops - 1);
      }
    }
  }

  private static final List<TimeLaw> DELAYS =
      List.of(
          new TimeLaw.Constant(1),
          new TimeLaw.Constant(0.1),
          new TimeLaw.Uniform(0.5, 1.5),
          new TimeLaw.Uniform(1, 1.000001),
          new TimeLaw.Exponential(1),
          new TimeLaw.Lognormal(0, 2));

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static Setting randomSetting(List<Topology> networks, boolean hasRouters, Random random) {
    return new Setting(
        pick(networks, random),
        new LinkModel(
            pick(DELAYS, random),
            pick(List.of(0.0, 0.0, 0.1), random),
            random.nextInt(4) == 0,
            pick(List.of(0.0, 0.0, 1.0, 0.3, 2.5), random),
            Optional.of(
                    new Router(
                        pick(List.of(1, 1, 1, 2, 3, Router.UNLIMITED), random),
                        pick(List.of(1, 1, 2, 3, Router.UNLIMITED), random),
                        pick(List.of(0.0, 0.0, 1.0, 0.7), random),
                        random.nextInt(3) == 0))
                .filter(unused -> hasRouters)),
        new Detection(random.nextBoolean(), pick(List.of(0.0, 0.5, 2.0, 15.0), random)));
  }

  private static Supplier<Protocol> randomProtocol(Setting setting, Random random) {
    ProtocolType type = pick(BuiltInProtocol.ALL, random);
    return random.nextInt(5) == 0
            || (type.equals(BuiltInProtocol.INDEPENDENT_TREES)
                && !(setting.topology() instanceof GaussianNetwork))
        ? Chatter::new
        : () -> type.create(setting, Options.NONE);
  }

  private static void assertSameCounts(Measures measures, PlainKernel.Cast oracle, Faults faults) {
    oracle.firstArrivals.keySet().removeAll(Ints.asList(faults.nodes()));
    assertThat(List.of(measures.messages(), measures.duplicates(), measures.controlMessages()))
        .containsExactly(oracle.messages, oracle.duplicates, oracle.reports);
    assertThat(measures.reach()).isEqualTo(oracle.firstArrivals.size());
    assertThat(measures.steps())
        .isCloseTo(Collections.max(oracle.firstArrivals.values()), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eventsComeInTheSameOrderAsOnThePlainKernel(boolean hasRouters) {
    Random random = new Random(4);
    List<Topology> networks =
        Stream.concat(Fixtures.networks().stream(), Stream.of(new GaussianNetwork(14))).toList();
    Set<Object> seen = new HashSet<>();
    for (int round = 0;
        round < (hasRouters ? Fixtures.size(200, 3000) : Fixtures.size(800, 1500));
        round++) {
      Setting setting = randomSetting(networks, hasRouters, random);
      Topology topology = setting.topology();
      Supplier<Protocol> protocol = randomProtocol(setting, random);
      // One kernel and one protocol run several trials, as in a sweep; the oracle starts afresh.
      Kernel kernel = new Kernel(topology, setting.links(), setting.detection(), 1_000_000);
      Protocol reused = protocol.get();
      for (int trial = 0; trial < 3; trial++) {
        int source = random.nextInt(topology.nodes());
        Faults faults =
            Fixtures.randomFaults(
                topology,
                source,
                random.nextInt(4),
                random.nextInt(4),
                random,
                () -> random.nextBoolean() ? random.nextInt(5) : 6 * random.nextDouble());
        long seed = random.nextLong();
        Logged real = new Logged(reused, new ArrayList<>());
        Collector collector = new Collector(topology.nodes());
        kernel.run(real, source, faults, seed, collector);

        Logged plain = new Logged(protocol.get(), new ArrayList<>());
        PlainKernel oracle =
            new PlainKernel(
                topology, setting.links(), setting.detection(), source, faults, seed, true);
        PlainKernel.Cast cast = oracle.start(plain, source, 0, seed);
        oracle.run();

        assertThat(real.log).as("round %d", round).isEqualTo(plain.log);
        assertSameCounts(collector.measures(), cast, faults);
        if (hasRouters) {
          oracle.routers.assertAgrees(collector.outcome().channels().orElseThrow());
        }
        real.log.forEach(call -> seen.add(((List<?>) call).get(0)));
      }
    }
    assertThat(seen).containsExactlyInAnyOrder("start", "payload", "report", "detect", "timer");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void soTheyDoAmongManyBroadcasts(boolean hasRouters) {
    Random random = new Random(12);
    int deadlocks = 0;
    List<Topology> networks = Fixtures.networks();
    for (int round = 0;
        round < (hasRouters ? Fixtures.size(60, 2000) : Fixtures.size(300, 600));
        round++) {
      Setting setting = randomSetting(networks, hasRouters, random);
      Topology topology = setting.topology();
      Kernel kernel = new Kernel(topology, setting.links(), setting.detection(), 1_000_000);
      for (int trial = 0; trial < 2; trial++) {
        Faults faults =
            Fixtures.randomFaults(
                topology,
                0,
                random.nextInt(4),
                random.nextInt(3),
                random,
                () -> random.nextBoolean() ? random.nextInt(3) * 10 : 40 * random.nextDouble());
        long seed = random.nextLong();
        ConcurrentBroadcasts network = kernel.concurrent(0, faults, seed);
        PlainKernel oracle =
            new PlainKernel(topology, setting.links(), setting.detection(), 0, faults, seed, false);
        // One log for all the broadcasts, so that the order between them is held too.
        List<Object> real = new ArrayList<>();
        List<Object> plain = new ArrayList<>();
        List<Double> ends = new ArrayList<>();
        Map<Collector, PlainKernel.Cast> casts = new HashMap<>();
        for (int number = 0; number < 8; number++) {
          Supplier<Protocol> protocol = randomProtocol(setting, random);
          int source =
              random
                  .ints(0, topology.nodes())
                  .filter(node -> !Ints.contains(faults.nodes(), node))
                  .findFirst()
                  .orElseThrow();
          double start =
              random.nextBoolean() ? random.nextInt(3) * 10 : random.nextInt(30_000) / 1000.0;
          long itsSeed = seed + number;
          Collector collector = new Collector(topology.nodes());
          network.at(
              start,
              () ->
                  network.start(
                      new Logged(protocol.get(), real), source, itsSeed, collector, ends::add));
          casts.put(
              collector, oracle.start(new Logged(protocol.get(), plain), source, start, itsSeed));
        }
        Map<Double, Integer> senders = new TreeMap<>();
        random
            .ints(20, 0, topology.nodes())
            .filter(node -> !Ints.contains(faults.nodes(), node))
            .forEach(node -> senders.put(random.nextInt(40) / 2.0, node));
        Protocol packets = new Packets(real);
        IntFunction<Node> nodes = network.background(packets, new Collector(topology.nodes()));
        senders.forEach(
            (time, node) -> network.at(time, () -> packets.timer(nodes.apply(node), 9)));
        oracle.background(new Packets(plain), senders, 9);
        network.run();
        oracle.run();
        if (hasRouters) {
          ChannelUse use = network.channelUse().orElseThrow();
          oracle.routers.assertAgrees(use);
          deadlocks += use.deadlock().isPresent() ? 1 : 0;
        }
        assertThat(real).as("round %d", round).isEqualTo(plain);
        assertThat(ends).hasSize(8);
        casts.forEach((collector, cast) -> assertSameCounts(collector.measures(), cast, faults));
      }
    }
    assertThat(deadlocks > 10).isEqualTo(hasRouters);
  }

  private static Measures floodAlongALine(LinkModel links, Faults faults) {
    Topology line = Grid.mesh(12, 1);
    Collector collector = new Collector(12);
    Protocol flood =
        BuiltInProtocol.FLOOD.create(new Setting(line, links, Detection.AT_ONCE), Options.NONE);
    new Kernel(line, links, Detection.AT_ONCE, 100).run(flood, 0, faults, 1, collector);
    return collector.measures();
  }

  @ParameterizedTest
  @CsvSource({"0.8, 8", "0.8001, 11"})
  void aFaultStrikesBeforeAMessageOfTheSameInstant(double time, int reach) {
    LinkModel tenths = new LinkModel(new TimeLaw.Constant(0.1), 0, false);
    assertThat(
            floodAlongALine(tenths, new Faults(new int[] {8}, new long[0], new double[] {time}))
                .reach())
        .isEqualTo(reach);
  }

  @Test
  void aLinkThatFailsInMidFlightDropsTheMessage() {
    Measures measures =
        floodAlongALine(
            LinkModel.IDEAL,
            new Faults(new int[0], new long[] {Link.of(3, 4)}, new double[] {3.5}));
    assertThat(List.of(measures.reach(), (int) measures.messages())).containsExactly(4, 4);
  }

  @Test
  void delaysHaveTheMeansOfTheirDistributions() {
    Map<TimeLaw, Double> means =
        Map.of(
            new TimeLaw.Uniform(1, 4),
            2.5,
            new TimeLaw.Exponential(3),
            3.0,
            new TimeLaw.Lognormal(0.5, 0.4),
            Math.exp(0.58));
    means.forEach(
        (law, mean) -> {
          TrialRandom random = new TrialRandom().restart(1, TrialRandom.Purpose.TIMES);
          assertThat(
                  IntStream.range(0, 200_000)
                      .mapToDouble(i -> law.draw(random))
                      .average()
                      .orElseThrow())
              .isCloseTo(mean, within(0.01 * mean));
        });
  }
}
