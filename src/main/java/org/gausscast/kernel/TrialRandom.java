package org.gausscast.kernel;

import static com.google.common.base.Preconditions.checkArgument;
import static org.apiguardian.api.API.Status.STABLE;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.random.RandomGenerator;
import org.apiguardian.api.API;
import umontreal.ssj.rng.LFSR113;

/**
 * An SSJ stream that is seeded afresh for each trial and purpose. SSJ cannot jump to a substream,
 * so seeds come from hashing. The bounded draws are defined here so that no JDK can change them.
 */
public final class TrialRandom implements RandomGenerator {
  /** Each purpose has its own stream, so drawing more for one never shifts another. */
  public enum Purpose {
    SOURCE(1),
    NODES(2),
    LINKS(3),
    TIMES(4),
    TRANSMISSIONS(5),
    PROTOCOL(6),
    @API(status = STABLE, since = "0.2.0")
    BROADCASTS(7),
    @API(status = STABLE, since = "0.2.0")
    UNICAST(8),
    @API(status = STABLE, since = "0.3.0")
    PATTERN(9);

    private final int salt;

    Purpose(int salt) {
      this.salt = salt;
    }
  }

  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private final LFSR113 stream = new LFSR113();
  private final int[] state = new int[4];

  /** The seed of one trial of a cell. */
  public static long seedOf(long cellSeed, long trial) {
    return mix(cellSeed + GOLDEN * trial);
  }

  /** The finaliser of SplitMix64 (Steele, Lea and Flood, 2014). */
  private static long mix(long z) {
    z = (z ^ z >>> 30) * 0xBF58476D1CE4E5B9L;
    z = (z ^ z >>> 27) * 0x94D049BB133111EBL;
    return z ^ z >>> 31;
  }

  /** Restarts this stream, and returns it. */
  @CanIgnoreReturnValue
  public TrialRandom restart(long trialSeed, Purpose purpose) {
    long first = mix(trialSeed + GOLDEN * purpose.salt);
    long second = mix(first + GOLDEN);
    // LFSR113 needs its four words to be at least 2, 8, 16 and 128.
    state[0] = (int) first | 2;
    state[1] = (int) (first >>> 32) | 8;
    state[2] = (int) second | 16;
    state[3] = (int) (second >>> 32) | 128;
    stream.setSeed(state);
    return this;
  }

  /** Never 0 or 1. */
  @Override
  public double nextDouble() {
    return stream.nextDouble();
  }

  @Override
  public int nextInt() {
    // The stream gives w / (2^32 + 1) for its 32-bit word w.
    return (int) Math.round(stream.nextDouble() * 0x1.00000001p32);
  }

  @Override
  public long nextLong() {
    return (long) nextInt() << 32 | Integer.toUnsignedLong(nextInt());
  }

  @Override
  public int nextInt(int bound) {
    return (int) nextLong(bound);
  }

  /** Takes 63 bits: with 32, some of fifty million nodes would be 1% likelier than others. */
  @Override
  public long nextLong(long bound) {
    checkArgument(bound > 0, "bound must be positive");
    long bits = nextLong() >>> 1;
    return Math.multiplyHigh(bits, bound) << 1 | (bits * bound) >>> 63;
  }
}
