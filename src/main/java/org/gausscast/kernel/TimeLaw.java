package org.gausscast.kernel;

import java.util.random.RandomGenerator;
import umontreal.ssj.probdist.ExponentialDist;
import umontreal.ssj.probdist.LognormalDist;
import umontreal.ssj.probdist.UniformDist;

/** The distribution of a link's delay or of the moment of a fault. */
public sealed interface TimeLaw {
  /** The value that a share {@code u} of draws fall under, for u strictly between 0 and 1. */
  double quantile(double u);

  /** No draw is greater. */
  default double max() {
    return Double.POSITIVE_INFINITY;
  }

  /** One draw, by inversion. A constant takes nothing from the stream. */
  default double draw(RandomGenerator random) {
    return quantile(random.nextDouble());
  }

  /**
   * A time plus a fixed delay, to nine decimals, so that eight hops of 0.1 end at the very instant
   * that a scenario calls 0.8.
   */
  static double later(double time, double delay) {
    double sum = Math.rint((time + delay) * 1e9) / 1e9;
    return delay == 0 || sum < time ? time : sum;
  }

  /** Always the same. */
  record Constant(double value) implements TimeLaw {
    @Override
    public double quantile(double u) {
      return value;
    }

    @Override
    public double max() {
      return value;
    }

    @Override
    public double draw(RandomGenerator random) {
      return value;
    }
  }

  /** Uniform between {@code min} and a greater {@code max}. */
  record Uniform(double min, double max) implements TimeLaw {
    @Override
    public double quantile(double u) {
      return UniformDist.inverseF(min, max, u);
    }
  }

  /** Exponential, by its mean rather than its rate. */
  record Exponential(double mean) implements TimeLaw {
    @Override
    public double quantile(double u) {
      return ExponentialDist.inverseF(1 / mean, u);
    }
  }

  /** The logarithm is normal, with mean {@code mu} and standard deviation {@code sigma}. */
  record Lognormal(double mu, double sigma) implements TimeLaw {
    @Override
    public double quantile(double u) {
      return LognormalDist.inverseF(mu, sigma, u);
    }
  }
}
