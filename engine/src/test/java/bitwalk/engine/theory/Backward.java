package bitwalk.engine.theory;

import bitwalk.engine.model.Patch;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * An oracle: steps the backward equation for u = 1 - f on the sites with no negative coordinate.
 */
final class Backward {
  private final int d;
  private final int side;
  private final int period;
  private final double p;
  private final double q;
  private double[] u;
  private double[] next;
  private long time;

  /** SiteBlock from {@code side} on count as untouched. */
  Backward(int d, int side, double p, double q) {
    this(d, side, Integer.MAX_VALUE, p, q);
  }

  static Backward periodic(int d, int period, double p, double q) {
    return new Backward(d, period / 2 + 1, period, p, q);
  }

  private Backward(int d, int side, int period, double p, double q) {
    this.period = period;
    this.d = d;
    this.side = side;
    this.p = p;
    this.q = q;
    u = new double[(int) Math.pow(side, d)];
    next = new double[u.length];
  }

  Backward advanceTo(long t) {
    for (; time < t; time++) {
      Arrays.fill(next, 0);
      for (int stride = 1; stride < u.length; stride *= side) {
        int span = stride * side;
        for (int base = 0; base < u.length; base += span) {
          for (int i = base; i < base + span - stride; i++) {
            next[i] += u[i + stride];
          }
          for (int i = base + stride; i < base + span; i++) {
            next[i] += u[i - stride];
          }
          for (int i = base; i < base + stride; i++) {
            next[i] += u[i + stride];
          }
          for (int i = base + span - stride; period < 2 * side && i < base + span; i++) {
            next[i] += u[period % 2 == 0 ? i - stride : i];
          }
        }
      }
      next[0] = 2 * d * 2 * q + (1 - 2 * q) * next[0];
      for (int i = 0; i < u.length; i++) {
        double value = (1 - p) * u[i] + p * next[i] / (2 * d);
        u[i] = value < 1e-200 ? 0 : value;
      }
    }
    return this;
  }

  double spin(int x, int agents) {
    return distance(x) < side ? power(u[distance(x)], agents) : 1;
  }

  private int distance(int x) {
    return Math.min(Math.abs(x) % period, period - Math.abs(x) % period);
  }

  double global(int agents) {
    return sumOverSites(i -> lost(u[i], agents));
  }

  /** The sum over the sites of the squared difference of two systems' mean spins. */
  double squaredDistance(Backward other, int agents) {
    return sumOverSites(i -> Math.pow(lost(u[i], agents) - lost(other.u[i], agents), 2));
  }

  private double sumOverSites(IntToDoubleFunction term) {
    double sum = 0;
    for (int i = 0; i < u.length; i++) {
      int images = 1;
      for (int rest = i; rest > 0; rest /= side) {
        images *= 2 * (rest % side) % period == 0 ? 1 : 2;
      }
      sum += images * term.applyAsDouble(i);
    }
    return sum;
  }

  private static double lost(double single, int agents) {
    return single < 0.5 ? -Math.expm1(agents * Math.log1p(-single)) : 1 - power(single, agents);
  }

  double patch(Patch patch, int agents) {
    double sum = 0;
    for (long n = 0; n < patch.volume(d); n++) {
      int index = 0;
      boolean inside = true;
      long rest = n;
      for (int axis = 0; axis < d; axis++, rest /= patch.side()) {
        int x = distance(patch.low(axis) + (int) (rest % patch.side()));
        inside &= x < side;
        index = index * side + x;
      }
      sum += inside ? power(u[index], agents) : 1;
    }
    return sum / (double) patch.volume(d);
  }

  private static double power(double lost, int agents) {
    return lost < 0.5 ? Math.exp(agents * Math.log1p(-lost)) : Math.pow(1 - lost, agents);
  }
}
