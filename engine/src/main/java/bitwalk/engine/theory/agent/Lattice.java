package bitwalk.engine.theory.agent;

import bitwalk.engine.model.Point;
import bitwalk.engine.numerics.Cache;
import bitwalk.engine.numerics.HyperbolicContour;
import java.io.Serializable;
import java.util.List;

/** A hypercubic lattice, periodic unless its side is infinite. */
public record Lattice(int d, double side) implements Serializable {
  private static final Cache<Double> MEAN_GREENS = new Cache<>(value -> 1);

  public static Lattice of(Point point) {
    return new Lattice(point.d(), point.side());
  }

  public boolean isFinite() {
    return Double.isFinite(side);
  }

  public double volume() {
    return StrictMath.pow(side, d);
  }

  /** The side as a whole number; if it is infinite, one beyond any walk. */
  public long length() {
    return (long) Math.min(side, 0x1p61);
  }

  /** The distance of coordinate x from 0, by the shorter way around. */
  public int distance(int x) {
    long forward = Math.floorMod((long) x, length());
    return (int) Math.min(forward, length() - forward);
  }

  /** An odd side lets an agent return after an odd number of jumps. */
  boolean isOdd() {
    return length() % 2 == 1;
  }

  /** The lengths of any two paths between the same sites differ by a multiple of this. */
  int period() {
    return isOdd() ? 1 : 2;
  }

  public boolean isRingOf(int sites) {
    return d == 1 && side == sites;
  }

  /** The infinite lattice, if an agent that stays within this range cannot tell the two apart. */
  Lattice seenWithin(double range) {
    return side > 2 * range ? new Lattice(d, Double.POSITIVE_INFINITY) : this;
  }

  /**
   * Whether so many jumps reach the farthest site about as often as any other, and once or more.
   */
  boolean isFilledBy(double jumps) {
    return jumps >= Math.max(volume(), side * side);
  }

  /** Of a finite lattice: the sum of 1 / (1 - lambda_k) over the modes k other than 0, over V. */
  public double meanGreen() {
    HyperbolicContour mixed = HyperbolicContour.covering(d * side * side, TimeWindow.LATE);
    return MEAN_GREENS.get(List.of(this), () -> new RayGreen(this, false, mixed).withoutPole());
  }

  /**
   * The late standard deviation of the time of that departure from the origin which is due at time
   * t. Returns take V / p steps on average, with the variance V [(2g - 1) V + 2 - p] / p^2.
   */
  public double departureJitter(double p, double t) {
    return Math.sqrt(t * Math.max(0, (2 * meanGreen() - 1) * volume() + 2 - p) / p);
  }
}
