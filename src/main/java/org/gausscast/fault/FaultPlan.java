package org.gausscast.fault;

import java.util.List;
import org.gausscast.kernel.TimeLaw;
import org.gausscast.option.Options;

/** The faults of one cell: how many there are, and how each trial gets them. */
public sealed interface FaultPlan {
  /** What the {@code mode} column says. */
  String modeName();

  int nodeCount();

  int linkCount();

  /** When a fault strikes; the nodes come first, then the links. */
  TimeLaw time(int index);

  /** The laws of all the faults' times, some perhaps more than once. */
  List<TimeLaw> times();

  default boolean hasFixedTimes() {
    return times().stream().allMatch(TimeLaw.Constant.class::isInstance);
  }

  /** Faults that a mode places anew in each trial. */
  record Placed(
      FaultMode mode, Options options, int nodeCount, int linkCount, int radius, TimeLaw time)
      implements FaultPlan {
    @Override
    public String modeName() {
      return mode.name();
    }

    @Override
    public TimeLaw time(int index) {
      return time;
    }

    @Override
    public List<TimeLaw> times() {
      return nodeCount + linkCount == 0 ? List.of() : List.of(time);
    }
  }

  /** The same faults in every trial. */
  record Fixed(List<Integer> nodes, List<Long> links, List<TimeLaw> times) implements FaultPlan {
    @Override
    public String modeName() {
      return "fixed";
    }

    @Override
    public int nodeCount() {
      return nodes.size();
    }

    @Override
    public int linkCount() {
      return links.size();
    }

    @Override
    public TimeLaw time(int index) {
      return times.get(index);
    }
  }
}
