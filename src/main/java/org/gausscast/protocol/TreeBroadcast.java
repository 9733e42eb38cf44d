package org.gausscast.protocol;

import static java.util.Objects.requireNonNull;
import static org.gausscast.protocol.TreeHeader.BY_PLAN;
import static org.gausscast.protocol.TreeHeader.BY_SLOT;
import static org.gausscast.protocol.TreeHeader.NUMBER;
import static org.gausscast.protocol.TreeHeader.NUMBER_SHIFT;
import static org.gausscast.protocol.TreeHeader.ONE;
import static org.gausscast.protocol.TreeHeader.ON_AXIS;
import static org.gausscast.protocol.TreeHeader.PORT;
import static org.gausscast.protocol.TreeHeader.RELOCATING;
import static org.gausscast.protocol.TreeHeader.REPAIRED;
import static org.gausscast.protocol.TreeHeader.ROUND;
import static org.gausscast.protocol.TreeHeader.round;

import java.util.List;
import java.util.OptionalDouble;
import org.gausscast.kernel.Fault;
import org.gausscast.kernel.MessageKind;
import org.gausscast.kernel.Node;
import org.gausscast.kernel.Protocol;
import org.gausscast.topology.BreadthFirstTree;
import org.gausscast.topology.Link;
import org.gausscast.topology.StoredTree;
import org.gausscast.topology.Topology;
import org.jspecify.annotations.Nullable;

/**
 * The nodes' side of every protocol that spreads along a tree. With no planner it is the baseline,
 * which neither hears of faults nor reports them.
 *
 * <p>A node decides from the {@link TreeHeader} alone as a rule. It consults its round's plan only
 * during relocation, beside a repair, and on the root's row of a grid.
 */
final class TreeBroadcast implements Protocol {

  private static final int NO_SENDER = -1;

  private final Topology topology;
  private final int arms;
  private final boolean adapts;
  private final boolean reports;
  private final RerootingController controller;
  private @Nullable ReversePath reversePath;
  private boolean roundIsDue;

  // Of the round that was last looked up, which nearly every message shares with the one before.
  private long currentBits;
  private Repairs repairs = Repairs.NONE;
  private @Nullable BreadthFirstTree table;

  TreeBroadcast(Setting setting, @Nullable Planner planner, Pacing pacing) {
    topology = setting.topology();
    arms = topology.maxDegree();
    adapts = planner != null;
    reports = adapts && setting.detection().reported();
    controller =
        new RerootingController(
            planner == null ? Planner.unaware(topology) : planner, pacing, setting);
  }

  @Override
  public void start(Node source, List<Fault> known) {
    if (reports) {
      reversePath = reversePath == null ? new ReversePath(topology.nodes()) : reversePath;
      reversePath.beginTrial();
    }
    controller.reset(source.id(), known);
    currentBits = ROUND;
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
    if (reversePath != null) {
      reversePath.note(node.id(), sender, round(header));
    }
    if ((header & (REPAIRED | BY_PLAN | RELOCATING | BY_SLOT)) != 0) {
      if (mayNeedPlan(node, header) && actedOnPlan(node, sender, header)) {
        return;
      }
      if ((header & BY_SLOT) != 0) {
        followTable(node, header);
        return;
      }
    }
    spin(node, header);
  }

  private boolean mayNeedPlan(Node node, long header) {
    return ((header ^ currentBits) & (ROUND | BY_PLAN | RELOCATING)) != 0
        || ((header & REPAIRED) != 0 && repairs.mayConcern(node.id()));
  }

  /** False if the header says enough after all. */
  private boolean actedOnPlan(Node node, int sender, long header) {
    lookUp(round(header));
    if ((header & RELOCATING) != 0) {
      relocate(node, round(header));
    } else if ((header & BY_PLAN) != 0 || repairs.concern(node.id())) {
      followPlan(node, sender, round(header));
    } else {
      return false;
    }
    return true;
  }

  private void lookUp(int round) {
    Plan plan = controller.round(round).plan();
    currentBits = TreeHeader.of(round);
    repairs = plan.repairs();
    table = plan.tree().stored().map(StoredTree::table).orElse(null);
  }

  private void followTable(Node node, long header) {
    BreadthFirstTree tree = requireNonNull(table);
    int slot = (int) ((header & NUMBER) >>> NUMBER_SHIFT);
    for (int child = tree.firstChild(slot), end = tree.firstChild(slot + 1); child < end; child++) {
      node.send(tree.portInto(child), (header & ~NUMBER) | child * ONE, MessageKind.PAYLOAD);
    }
  }

  /** The pinwheel rule: straight on, and from an axis counter-clockwise too. */
  private void spin(Node node, long header) {
    if ((header & NUMBER) == 0) {
      return;
    }
    // One call to send, in a loop, keeps the compiled method small.
    for (long onward = header - ONE; ; ) {
      int port = (int) (onward & PORT);
      node.send(port, onward, MessageKind.PAYLOAD);
      if ((onward & ON_AXIS) == 0) {
        return;
      }
      onward = (onward & ~(ON_AXIS | PORT)) | (port + 1 == arms ? 0 : port + 1);
    }
  }

  private void relocate(Node node, int round) {
    RerootingController.Round begun = controller.round(round);
    int next = begun.plan().towardsRoot(topology, node.id());
    if (next >= 0) {
      long header = TreeHeader.of(round) | RELOCATING;
      node.send(topology.portTo(node.id(), next), header, MessageKind.RELOCATION);
    } else {
      node.announceRelocation(begun.start());
      if (node.id() != controller.source()) {
        node.eject();
      }

      followPlan(node, NO_SENDER, round);
    }
  }

  /** Sends on each of the plan's links but the one that the payload came by. */
  private void followPlan(Node node, int sender, int round) {
    Plan plan = controller.round(round).plan();
    long inRound = TreeHeader.of(round);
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
        node.send(port, inRound | TreeHeader.forChild(topology, plan, neighbour, port));
      } else if (plan.repairs().crosses(id, neighbour)) {
        node.send(port, inRound | BY_PLAN, MessageKind.REPAIR);
      }
    }
  }

  @Override
  public void detect(Node node, Fault fault) {
    if (!adapts) {
      return;
    }
    if (node.id() == controller.source()) {
      // A timer fires after the other faults learnt at this instant, so they share one round.
      if (controller.learn(node, fault) && !roundIsDue) {
        OptionalDouble wait = controller.waitForRound(node.time());
        roundIsDue = wait.isPresent();
        if (wait.orElse(1) > 0) {
          node.narrate(() -> Narration.waits(wait));
        }
        wait.ifPresent(delay -> node.setTimer(delay, 0));
      }
      return;
    }
    int back = requireNonNull(reversePath).from(node.id());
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
