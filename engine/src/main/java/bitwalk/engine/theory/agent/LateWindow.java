package bitwalk.engine.theory.agent;

import static bitwalk.engine.numerics.HyperbolicContour.NODES;

import bitwalk.engine.numerics.Cache;
import bitwalk.engine.numerics.Complex;
import bitwalk.engine.numerics.CountLaw;
import bitwalk.engine.numerics.HyperbolicContour;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The times whose p t one contour covers. With w = (1 - z) / (p z) the generating function gives
 *
 * <pre>u(r, t) = (1 / 2 pi i) loop (1 + p w)^t 2q g(r, w) / (w A(w)) dw,  A = 1 + 2q g(1, w)</pre>
 *
 * around the cut from w = -2 to 0. The loop is a hyperbola at each end of the cut. The far one
 * carries the (-1)^t term of a walk with p near 1, and needs no values of its own, since g(r, -2 -
 * w) = -(-1)^r g(r, w). For q above 1/2, A also has two zeros, within 0.58 of w = -1: they add less
 * than exp(-70). On a periodic lattice the cut is a row of poles, which the same loop encloses.
 * Those off the axis add less than exp(-44), except on the ring of two sites.
 */
record LateWindow(Lattice lattice, HyperbolicContour contour) implements TimeWindow {
  private static final Cache<Green> GREENS = new Cache<>(green -> 40 * NODES);
  private static final Cache<double[][]> OVERLAPS = new Cache<>(Basis::doubles);

  static LateWindow of(Lattice lattice, double jumps) {
    HyperbolicContour contour = HyperbolicContour.covering(jumps, LATE);
    // By Bernstein's bound, an agent gets further along an axis with a chance below exp(-40).
    double range = 27 + 9 * Math.sqrt(contour.end() / lattice.d());
    return new LateWindow(lattice.seenWithin(range), contour);
  }

  @Override
  public double jumps() {
    return contour.end();
  }

  @Override
  public double range() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Basis basis(SiteBlock sites) {
    return green().basis(sites);
  }

  @Override
  public Response[][] responses(double p, double[] times, double[] rates) {
    Green green = green();
    Complex[][] inverseA = new Complex[rates.length][green.nodes()];
    for (int k = 0; k < green.nodes(); k++) {
      Complex w = green.node(k);
      Complex neighbour = w.plus(1).times(green.origin(k)).plus(-1);
      for (int j = 0; j < rates.length; j++) {
        inverseA[j][k] = neighbour.times(2 * rates[j]).plus(1).inverse();
      }
    }
    InversionWeights[] inversions = InversionWeights.at(green, p, times);
    Response[][] responses = new Response[times.length][rates.length];
    for (int i = 0; i < times.length; i++) {
      Instant instant = new Instant(lattice, green, p, times[i], inversions[i]);
      for (int j = 0; j < rates.length; j++) {
        responses[i][j] = instant.response(rates[j], inverseA[j]);
      }
    }
    return responses;
  }

  @Override
  public double[][] overlaps(int parity) {
    return OVERLAPS.get(List.of(this, parity), () -> new Overlaps(green()).matrix(parity));
  }

  @Override
  public TwoSinks twoSinks(double p, double[] times, double[] rates) {
    TwoSinks sinks = new LateTwoSinks(green(), InversionWeights.at(green(), p, times), rates);
    return x ->
        (lattice.isRingOf(4) && x == 2 ? new AlternatingSinks(p, times, rates) : sinks).at(x);
  }

  @Override
  public CountLaw.Tabulable departures(double p, double t) {
    return lattice.isFinite()
        ? LateDepartures.onCircle(green(), lattice, p, t)
        : LateDepartures.onHyperbola(green(), p, t);
  }

  private Green green() {
    return GREENS.get(
        List.of(this),
        () -> lattice.isOdd() ? new OddGreen(green(false), green(true)) : green(false));
  }

  private Green green(boolean antiperiodic) {
    return lattice.d() == 1
        ? new LineGreen(lattice, antiperiodic, contour)
        : new RayGreen(lattice, antiperiodic, contour);
  }

  /** The integrands at one time, but for the factor 1/A that depends on the rate. */
  private static final class Instant {
    /** A sum this far below its terms is the contour's error. */
    private static final double NOISE = 1e-13;

    private final Lattice lattice;
    private final Green green;
    private final boolean filled;
    private final double unmoved;
    private final InversionWeights inversion;
    private final Complex[] kept;
    private final Complex[] visits;
    private final Complex[] elsewhere;
    private final Complex[] stagger;

    Instant(Lattice lattice, Green green, double p, double t, InversionWeights inversion) {
      this.lattice = lattice;
      this.green = green;
      this.inversion = inversion;
      filled = lattice.isFilledBy(green.contour().end());
      unmoved = StrictMath.exp(t * StrictMath.log1p(-p));
      kept = new Complex[green.nodes()];
      visits = kept.clone();
      elsewhere = kept.clone();
      stagger = kept.clone();
      for (int k = 0; k < kept.length; k++) {
        Complex w = green.node(k);
        Complex near = inversion.near()[k];
        Complex far = inversion.far()[k];
        Complex even = inversion.weight(0, k);
        kept[k] = even.over(w.plus(1));
        visits[k] = even.times(green.origin(k));
        stagger[k] = far.times(green.origin(k)).times(-2);
        // The sum of g over all sites is 1/w, and with alternating signs 1/(w + 2).
        elsewhere[k] = near.over(w).minus(far.over(w.plus(2))).minus(visits[k]);
      }
    }

    Response response(double q, Complex[] inverseA) {
      double departures = dot(visits, inverseA);
      IntFunction<double[]> parts = parity -> parts(parity, q, inverseA);
      if (filled && hasDiedOut(inverseA)) {
        IntFunction<double[]> none =
            Response.lazily(false, parity -> green.coefficients(new double[2 * kept.length]));
        return new Response(0, 1, departures, lattice.volume() - 1, 0, none, parts);
      }
      return new Response(
          unmoved + (1 - 2 * q) * dot(kept, inverseA),
          2 * q * departures,
          departures,
          2 * q * dot(elsewhere, inverseA),
          2 * q * dot(stagger, inverseA),
          Response.lazily(inversion.staggered(), parity -> green.coefficients(parts.apply(parity))),
          parts);
    }

    /** On a finite lattice f ends by falling exponentially, at all sites alike. */
    private boolean hasDiedOut(Complex[] inverseA) {
      double magnitude = 0;
      for (int k = 0; k < kept.length; k++) {
        magnitude += kept[k].abs() * inverseA[k].abs();
      }
      return Math.abs(dot(kept, inverseA)) < NOISE * magnitude;
    }

    /** The coefficients of Re g and Im g, node after node. */
    private double[] parts(int parity, double q, Complex[] inverseA) {
      return Complex.parts(
          kept.length,
          k -> inversion.weight(parity, k).times(inverseA[k]).conjugate().times(2 * q));
    }

    private static double dot(Complex[] a, Complex[] b) {
      double sum = 0;
      for (int k = 0; k < a.length; k++) {
        sum += a[k].re() * b[k].re() - a[k].im() * b[k].im();
      }
      return sum;
    }
  }
}
