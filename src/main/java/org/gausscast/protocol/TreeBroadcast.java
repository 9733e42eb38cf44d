package org.gausscast.protocol;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.OptionalDouble;
import org.gausscast.kernel.Fault;
import org.gausscast.kernel.MessageKind;
import org.gausscast.kernel.Node;
import org.gausscast.kernel.Protocol;
import org.gausscast.kernel.RootSearch;
import org.gausscast.topology.Link;
import org.gausscast.topology.Pinwheel;
import org.gausscast.topology.Topology;
import org.jspecify.annotations.Nullable;

/**
 * The nodes' side of every protocol that spreads along a tree. With no planner it is the baseline,
 * which neither hears of faults nor reports them.
 *
 * <p>On a pinwheel a node decides from the header alone. It consults its round's plan only on other
 * trees, during relocation, and beside a repair.
 */
final class TreeBroadcast implements Protocol {
  // The header: the port it left by, flags, the hops still to go, and the round.
  private static final long PORT = 7;
  private static final long ON_AXIS = 1 << 3;
  private static final long REPAIRED = 1 << 4;
  private static final long BY_PLAN = 1 << 5;
  private static final long RELOCATING = 1 << 6;
  private static final long HOP = 1 << 8;
  private static final long HOPS = 0xFFFFFFL * HOP;
  private static final int ROUND_SHIFT = 32;

  private static final int NO_SENDER = -1;

  private final Topology topology;
  private final int arms;
  private final boolean adapts;
  private final boolean reports;
  private final Controller controller;
  private @Nullable WayBack wayBack;
  private boolean roundIsDue;

  TreeBroadcast(Setting setting, @Nullable Planner planner, Pacing pacing) {
    topology = setting.topology();
    arms = topology.maxDegree();
    adapts = planner != null;
    reports = adapts && setting.detection().reported();
    Planner unaware =
        (source, nodes, links) ->
            List.of(Plan.along(setting.topology().tree(source), RootSearch.NOT_MADE));
    controller = new Controller(planner == null ? unaware : planner, pacing, setting);
  }

  @Override
  public void start(Node source, List<Fault> known) {
    if (reports) {
      wayBack = wayBack == null ? new WayBack(topology.nodes()) : wayBack;
      wayBack.beginTrial();
    }
    controller.reset(source.id(), known);
    startRound(source);
  }

  private void startRound(Node source) {
    roundIsDue = false;
    for (int round = controller.planRound(source); round < controller.roundCount(); round++) {
      Plan plan = controller.round(round).plan();
      source.announceRound(plan.rootless() ? -1 : plan.tree().root());
      source.announceRootSearch(plan.search());
      relocate(source, round);
    }
  }

  @Override
  public void receive(Node node, int sender, long header, boolean first) {
    if (wayBack != null) {
      wayBack.note(node.id(), sender, round(header));
    }
    if ((header & (REPAIRED | BY_PLAN | RELOCATING)) == 0 || isUntouchedByRepairs(node, header)) {
      spin(node, header);
    } else if ((header & RELOCATING) != 0) {
      relocate(node, round(header));
    } else {
      followPlan(node, sender, round(header));
    }
  }

  static int round(long header) {
    return (int) (header >>> ROUND_SHIFT);
  }

  private boolean isUntouchedByRepairs(Node node, long header) {
    return (header & REPAIRED) != 0
        && !controller.round(round(header)).plan().repairs().concern(node.id());
  }

  /** The pinwheel rule: straight on, and from an axis counter-clockwise too. */
  private void spin(Node node, long header) {
    if ((header & HOPS) == 0) {
      return;
    }
    // One call to send, in a loop, keeps the compiled method small.
    for (long onward = header - HOP; ; ) {
      int port = (int) (onward & PORT);
      node.send(port, onward, MessageKind.PAYLOAD);
      if ((onward & ON_AXIS) == 0) {
        return;
      }
      onward = (onward & ~(ON_AXIS | PORT)) | (port + 1 == arms ? 0 : port + 1);
    }
  }

  private void relocate(Node node, int round) {
    Controller.Round current = controller.round(round);
    int parent = current.plan().tree().parent(node.id());
    if (parent >= 0) {
      long header = (long) round << ROUND_SHIFT | RELOCATING;
      node.send(topology.portTo(node.id(), parent), header, MessageKind.RELOCATION);
    } else {
      node.announceRelocation(current.start());
      followPlan(node, NO_SENDER, round);
    }
  }

  /** Sends on each of the plan's links but the one that the payload came by. */
  private void followPlan(Node node, int sender, int round) {
    Plan plan = controller.round(round).plan();
    long inRound = (long) round << ROUND_SHIFT;
    int id = node.id();
    int parent = plan.tree().parent(id);
    for (int port = 0, ports = node.ports(); port < ports; port++) {
      int neighbour = node.neighbour(port);
      if (neighbour == sender || plan.repairs().avoids(id, neighbour)) {
        continue;
      }
      if (neighbour == parent) {
        node.send(port, inRound | BY_PLAN);
      } else if (plan.tree().parent(neighbour) == id) {
        node.send(port, inRound | headerForChild(plan, neighbour, port));
      } else if (plan.repairs().crosses(id, neighbour)) {
        node.send(port, inRound | BY_PLAN, MessageKind.REPAIR);
      }
    }
  }

  private long headerForChild(Plan plan, int child, int port) {
    if (!(topology instanceof Pinwheel network)) {
      return BY_PLAN;
    }
    Pinwheel.Place place = network.place(network.subtract(child, plan.tree().root()));
    return (network.k() - place.depth()) * HOP
        | (plan.repairs().equals(Repairs.NONE) ? 0 : REPAIRED)
        | (place.across() == 0 ? ON_AXIS : 0)
        | port;
  }

  @Override
  public void detect(Node node, Fault fault) {
    if (!adapts) {
      return;
    }
    if (node.id() == controller.source()) {
      // The timer fires once all the news of this instant is in, so that news shares one round.
      if (controller.learn(node, fault) && !roundIsDue) {
        OptionalDouble wait = controller.waitForRound(node.time());
        roundIsDue = wait.isPresent();
        if (wait.orElse(1) > 0) {
          node.narrate(() -> Story.waits(wait));
        }
        wait.ifPresent(delay -> node.setTimer(delay, 0));
      }
      return;
    }
    int back = requireNonNull(wayBack).from(node.id());
    boolean isTheWayBack = fault.key() == Link.of(back, fault.isNode() ? back : node.id());
    if (!isTheWayBack) {
      node.send(topology.portTo(node.id(), back), fault.key(), MessageKind.REPORT);
    }
  }

  @Override
  public void receiveReport(Node node, int sender, long header) {
    detect(node, Fault.of(header, 0));
  }

  @Override
  public void timer(Node node, long tag) {
    startRound(node);
  }
}
