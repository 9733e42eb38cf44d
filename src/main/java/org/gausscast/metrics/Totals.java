package org.gausscast.metrics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;

/** Gathers trials into a {@link Summary} in constant memory. Any grouping gives the same digits. */
public final class Totals {
  private final ExactSum successes = new ExactSum();
  private final ExactSum rootsFound = new ExactSum();
  private final ExactSum healthy = new ExactSum();
  private final ExactSum reach = new ExactSum();
  private final ExactSum reachSquares = new ExactSum();
  private final ExactSum steps = new ExactSum();
  private final ExactSum stepsSquares = new ExactSum();
  private final ExactSum relocation = new ExactSum();
  private final ExactSum messages = new ExactSum();
  private final ExactSum messagesSquares = new ExactSum();
  private final ExactSum duplicates = new ExactSum();
  private final ExactSum rounds = new ExactSum();
  private final ExactSum controlMessages = new ExactSum();
  private final ExactSum repairLinks = new ExactSum();
  private final List<ExactSum> sums =
      List.of(
          successes,
          rootsFound,
          healthy,
          reach,
          reachSquares,
          steps,
          stepsSquares,
          relocation,
          messages,
          messagesSquares,
          duplicates,
          rounds,
          controlMessages,
          repairLinks);

  private long trials;
  private double stepsMax;
  private long worstTrial;
  private int worstReach = Integer.MAX_VALUE;
  private double worstSteps;

  public void add(long trial, Measures measures) {
    trials++;
    successes.add(measures.success() ? 1 : 0, 1);
    rootsFound.add(measures.root() >= 0 ? 1 : 0, 1);
    healthy.add(measures.healthy(), 1);
    reach.add(measures.reach(), 1);
    reachSquares.add(measures.reach(), measures.reach());
    long ticks = Math.round(measures.steps() * Measures.TICKS);
    steps.add(ticks, 1);
    stepsSquares.add(ticks, ticks);
    relocation.add(Math.round(measures.relocationSteps() * Measures.TICKS), 1);
    messages.add(measures.messages(), 1);
    messagesSquares.add(measures.messages(), measures.messages());
    duplicates.add(measures.duplicates(), 1);
    rounds.add(measures.rounds(), 1);
    controlMessages.add(measures.controlMessages(), 1);
    repairLinks.add(measures.repairLinks(), 1);
    stepsMax = Math.max(stepsMax, measures.steps());
    considerWorst(trial, measures.reach(), measures.steps());
  }

  private void considerWorst(long trial, int itsReach, double itsSteps) {
    boolean slower = itsSteps > worstSteps || (itsSteps == worstSteps && trial < worstTrial);
    if (itsReach < worstReach || (itsReach == worstReach && slower)) {
      worstTrial = trial;
      worstReach = itsReach;
      worstSteps = itsSteps;
    }
  }

  /** Writes these totals in the form that {@link #mergeFrom} reads. */
  public void writeTo(DataOutput out) throws IOException {
    out.writeLong(trials);
    out.writeDouble(stepsMax);
    out.writeLong(worstTrial);
    out.writeInt(worstReach);
    out.writeDouble(worstSteps);
    for (ExactSum sum : sums) {
      byte[] digits = sum.value().toByteArray();
      out.writeByte(digits.length);
      out.write(digits);
    }
  }

  /** Adds the trials of other totals, as {@link #writeTo} wrote them. */
  public void mergeFrom(DataInput in) throws IOException {
    trials += in.readLong();
    stepsMax = Math.max(stepsMax, in.readDouble());
    considerWorst(in.readLong(), in.readInt(), in.readDouble());
    for (ExactSum sum : sums) {
      byte[] digits = new byte[in.readUnsignedByte()];
      in.readFully(digits);
      sum.add(new BigInteger(digits));
    }
  }

  /**
   * {@code exhaustive} says that the trials are the whole population, so that nothing is uncertain.
   */
  public Summary summarise(boolean exhaustive) {
    long successCount = successes.value().longValueExact();
    return new Summary(
        trials,
        successCount,
        exhaustive
            ? Estimate.exactly(mean(successes, 1))
            : Estimate.proportion(successCount, trials),
        mean(rootsFound, 1),
        estimate(reach, reachSquares, 1, exhaustive),
        worstReach,
        reach.value().doubleValue() / healthy.value().doubleValue(),
        estimate(steps, stepsSquares, Measures.TICKS, exhaustive),
        stepsMax,
        mean(relocation, Measures.TICKS),
        estimate(messages, messagesSquares, 1, exhaustive),
        mean(duplicates, 1),
        mean(rounds, 1),
        mean(controlMessages, 1),
        mean(repairLinks, 1),
        worstTrial);
  }

  private double mean(ExactSum sum, double unit) {
    return sum.value().doubleValue() / (trials * unit);
  }

  private Estimate estimate(ExactSum sum, ExactSum squares, double unit, boolean exhaustive) {
    if (exhaustive) {
      return Estimate.exactly(mean(sum, unit));
    }
    BigInteger spread =
        squares.value().multiply(BigInteger.valueOf(trials)).subtract(sum.value().pow(2));
    double variance = spread.doubleValue() / (trials * (trials - 1.0) * unit * unit);
    return Estimate.mean(mean(sum, unit), variance, trials);
  }
}
