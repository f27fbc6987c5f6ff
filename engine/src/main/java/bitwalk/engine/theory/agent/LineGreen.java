package bitwalk.engine.theory.agent;

import static bitwalk.engine.numerics.HyperbolicContour.NODES;

import bitwalk.engine.numerics.Complex;
import bitwalk.engine.numerics.HyperbolicContour;
import java.util.stream.IntStream;

/** In one dimension g(x, w) = exp(-kappa x) / sinh(kappa), where cosh(kappa) = 1 + w. */
final class LineGreen implements Green {
  private final HyperbolicContour contour;
  private final Complex[] origin = new Complex[NODES];
  private final Complex[] kappa = new Complex[NODES];

  /** Within this distance f is well below 1 once the agent has been there. */
  private final double nearRadius;

  LineGreen(HyperbolicContour contour) {
    this.contour = contour;
    nearRadius = Math.sqrt(contour.end()) / 16;
    for (int k = 0; k < NODES; k++) {
      Complex w = contour.node(k);
      Complex sinh = w.sqrt().times(w.plus(2).sqrt());
      origin[k] = sinh.inverse();
      kappa[k] = w.plus(sinh).log1p();
    }
  }

  @Override
  public Complex origin(int k) {
    return origin[k];
  }

  @Override
  public OnAxis[] onAxis(int x) {
    OnAxis[] values = new OnAxis[NODES];
    for (int k = 0; k < NODES; k++) {
      Complex g = at(x, k);
      values[k] =
          x < nearRadius
              ? new OnAxis(origin[k].plus(g), g.times(-1))
              : new OnAxis(g, origin[k].minus(g));
    }
    return values;
  }

  @Override
  public Trend[] originTrends() {
    Trend[] trends = new Trend[NODES];
    for (int k = 0; k < NODES; k++) {
      Complex cube = origin[k].times(origin[k]).times(origin[k]);
      trends[k] = new Trend(origin[k], cube.times(contour.node(k).plus(1)).times(-1));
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
    return origin[k].times(x < nearRadius ? exponent.expm1() : exponent.exp());
  }

  @Override
  public double[] coefficients(double[] parts) {
    return parts;
  }
}
