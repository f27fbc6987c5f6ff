package bitwalk.engine.theory.agent;

import static bitwalk.engine.numerics.HyperbolicContour.NODES;

import bitwalk.engine.numerics.Complex;
import bitwalk.engine.numerics.HyperbolicContour;
import java.util.stream.IntStream;

/**
 * On a line g(x, w) = exp(-kappa x) / sinh(kappa), where cosh(kappa) = 1 + w. On a ring the images
 * of the origin, which have the sign s from one to the next, multiply that by
 *
 * <pre>[1 + s exp(-kappa (L - 2x))] / [1 - s exp(-kappa L)]</pre>
 */
final class LineGreen implements Green {
  private final HyperbolicContour contour;
  private final double side;
  private final int sign;
  private final Complex[] kappa = new Complex[NODES];

  /** The factor that does not depend on x. */
  private final Complex[] front = new Complex[NODES];

  private final Complex[] origin = new Complex[NODES];

  /** Within this distance f is well below 1 once the agent has been there. */
  private final double nearRadius;

  LineGreen(Lattice lattice, boolean antiperiodic, HyperbolicContour contour) {
    this.contour = contour;
    side = lattice.side();
    sign = antiperiodic ? -1 : 1;
    nearRadius = lattice.isFilledBy(contour.end()) ? side : Math.sqrt(contour.end()) / 16;
    for (int k = 0; k < NODES; k++) {
      Complex w = contour.node(k);
      kappa[k] = kappa(w);
      front[k] = sinh(w).times(lap(kappa[k], -sign, 0)).inverse();
      origin[k] = originAt(w);
    }
  }

  private static Complex sinh(Complex w) {
    return w.sqrt().times(w.plus(2).sqrt());
  }

  private static Complex kappa(Complex w) {
    return w.plus(sinh(w)).log1p();
  }

  /** 1 + s exp(-kappa (L - less)). */
  private Complex lap(Complex kappa, int s, double less) {
    return Double.isFinite(side)
        ? kappa.times(less - side).expm1().times(s).plus(1 + s)
        : Complex.ONE;
  }

  /** The images' factor at the origin. */
  private Complex images(Complex kappa) {
    return lap(kappa, sign, 0).over(lap(kappa, -sign, 0));
  }

  @Override
  public HyperbolicContour contour() {
    return contour;
  }

  @Override
  public Complex origin(int k) {
    return origin[k];
  }

  @Override
  public Complex originAt(Complex w) {
    return images(kappa(w)).over(sinh(w));
  }

  @Override
  public OnAxis[] onAxis(int x) {
    return IntStream.range(0, NODES)
        .mapToObj(k -> OnAxis.of(origin[k], at(x, k), x < nearRadius))
        .toArray(OnAxis[]::new);
  }

  @Override
  public Trend[] originTrends() {
    Trend[] trends = new Trend[NODES];
    for (int k = 0; k < NODES; k++) {
      Complex line = sinh(contour.node(k)).inverse();
      Complex images = images(kappa[k]);
      Complex slope = line.times(line).times(origin[k]).times(contour.node(k).plus(1));
      if (Double.isFinite(side)) {
        slope = slope.plus(images.times(images).plus(-1).times(line).times(line).times(side / 2));
      }
      trends[k] = new Trend(origin[k], slope.times(-1));
    }
    return trends;
  }

  @Override
  public Basis basis(SiteBlock sites) {
    long near = IntStream.range(0, sites.size()).filter(i -> sites.extent(i) < nearRadius).count();
    return Basis.of(
        sites, 2 * NODES, (int) near, site -> Complex.parts(NODES, k -> at(site[0], k)));
  }

  /** g(x), or within the near radius g(x) - g(0). */
  private Complex at(double x, int k) {
    Complex exponent = kappa[k].times(-x);
    return x < nearRadius
        ? front[k].times(exponent.expm1()).times(lap(kappa[k], -sign, x))
        : front[k].times(exponent.exp()).times(lap(kappa[k], sign, 2 * x));
  }

  @Override
  public double[] coefficients(double[] parts) {
    return parts;
  }
}
