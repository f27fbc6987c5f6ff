package bitwalk.engine.theory.agent;

import static bitwalk.engine.numerics.HyperbolicContour.NODES;

import bitwalk.engine.numerics.Cache;
import bitwalk.engine.numerics.Complex;
import bitwalk.engine.numerics.HyperbolicContour;
import java.util.Arrays;
import java.util.List;

/**
 * In continuous time the axes are independent, so in any dimension
 *
 * <pre>g(r, w) = integral of exp(-w tau) b(r_1, tau/d) ... b(r_d, tau/d) d tau</pre>
 *
 * with b a {@link LinePropagator}. The contour reaches into Re w below 0, where this diverges for
 * real tau, so tau runs along a ray turned by half the contour's widest angle. The products at the
 * ray's nodes are the basis.
 */
final class RayGreen implements Green {
  private static final double ANGLE = -0.372 * Math.PI;

  /** The trapezoid rule in v, with |tau| = exp(v - exp(-v)), errs by exp(-pi^2 / (4 STEP)). */
  private static final double STEP = 0.07;

  private static final double FIRST = -3.6;

  /** exp(-w tau) has died at every node when |tau| is this many times the contour's last time. */
  private static final double LAST = 45;

  private static final Cache<LinePropagator> PROPAGATORS = new Cache<>(LinePropagator::size);
  private static final Cache<double[]> FACTORS = new Cache<>(factors -> factors.length);
  private static final Cache<double[][]> TRANSFORMS = new Cache<>(Basis::doubles);

  private final int d;
  private final HyperbolicContour contour;
  private final int count;
  private final Complex[] origin = new Complex[NODES];

  RayGreen(int d, HyperbolicContour contour) {
    this.d = d;
    this.contour = contour;
    count = (int) ((StrictMath.log(LAST * contour.end()) - FIRST) / STEP) + 1;
    double[] products = d == 2 ? null : products(new double[d]);
    for (int k = 0; k < NODES; k++) {
      origin[k] = d == 2 ? planeOrigin(contour.node(k)) : integrate(transform(), products, k);
    }
  }

  @Override
  public Complex origin(int k) {
    return origin[k];
  }

  @Override
  public OnAxis[] onAxis(int x) {
    double[] site = new double[d];
    site[d - 1] = x;
    double[] products = products(site);
    double[][] transform = transform();
    OnAxis[] values = new OnAxis[NODES];
    for (int k = 0; k < NODES; k++) {
      Complex g = integrate(transform, products, k);
      values[k] = new OnAxis(g, origin[k].minus(g));
    }
    return values;
  }

  /** The constant is g(0, w) at a real w among the nodes, subtracted under the integral. */
  @Override
  public Trend[] originTrends() {
    double reference = 4 / contour.end();
    double[] products = products(new double[d]);
    Trend[] trends = new Trend[NODES];
    Arrays.fill(trends, new Trend(Complex.ZERO, Complex.ZERO));
    for (int j = 0; j < count; j++) {
      Complex minusTau = tau(j).times(-1);
      Complex product = new Complex(products[2 * j], products[2 * j + 1]);
      Complex term = product.times(weight(j)).times(minusTau.times(reference).exp());
      for (int k = 0; k < NODES; k++) {
        Complex exponent = contour.node(k).plus(-reference).times(minusTau);
        trends[k] =
            new Trend(
                trends[k].change().plus(term.times(exponent.expm1())),
                trends[k].slope().plus(term.times(exponent.exp()).times(minusTau)));
      }
    }
    return trends;
  }

  @Override
  public Basis basis(SiteBlock sites) {
    return Basis.of(sites, 2 * count, 0, this::products);
  }

  @Override
  public double[] coefficients(double[] parts) {
    double[] coefficients = new double[2 * count];
    Basis.combine(transform(), parts, coefficients);
    return coefficients;
  }

  /** g(0, w) = 1 / agm(1 + w, sqrt(w (2 + w))) in two dimensions, which is cheap at any time. */
  private static Complex planeOrigin(Complex w) {
    Complex a = w.plus(1);
    Complex b = w.sqrt().times(w.plus(2).sqrt());
    while (a.minus(b).abs() > 1e-8 * a.abs()) {
      Complex mean = a.plus(b).times(0.5);
      b = a.sqrt().times(b.sqrt());
      a = mean;
    }
    return a.plus(b).times(0.5).inverse();
  }

  private static Complex integrate(double[][] transform, double[] products, int k) {
    double re = 0;
    double im = 0;
    for (int j = 0; j < products.length; j++) {
      re += transform[2 * k][j] * products[j];
      im += transform[2 * k + 1][j] * products[j];
    }
    return new Complex(re, im);
  }

  /** The product over the axes at each tau, as real and imaginary parts in turn. */
  private double[] products(double[] site) {
    double[] products = factors(site[0]).clone();
    for (int axis = 1; axis < d; axis++) {
      double[] factors = factors(site[axis]);
      for (int j = 0; j < products.length; j += 2) {
        double re = products[j] * factors[j] - products[j + 1] * factors[j + 1];
        products[j + 1] = products[j] * factors[j + 1] + products[j + 1] * factors[j];
        products[j] = re;
      }
    }
    return products;
  }

  private double[] factors(double x) {
    return FACTORS.get(List.of(d, count, x), () -> propagator().at(x));
  }

  private LinePropagator propagator() {
    return PROPAGATORS.get(
        List.of(d, count),
        () -> {
          Complex[] times = new Complex[count];
          for (int j = 0; j < count; j++) {
            times[j] = tau(j).times(1.0 / d);
          }
          return new LinePropagator(times);
        });
  }

  /** The real matrix that takes the products to Re g and Im g at each node of the contour. */
  private double[][] transform() {
    return TRANSFORMS.get(
        List.of(contour),
        () -> {
          double[][] rows = new double[2 * NODES][2 * count];
          for (int j = 0; j < count; j++) {
            Complex tau = tau(j);
            Complex weight = weight(j);
            for (int k = 0; k < NODES; k++) {
              Complex entry = contour.node(k).times(tau).times(-1).exp().times(weight);
              rows[2 * k][2 * j] = entry.re();
              rows[2 * k][2 * j + 1] = -entry.im();
              rows[2 * k + 1][2 * j] = entry.im();
              rows[2 * k + 1][2 * j + 1] = entry.re();
            }
          }
          return rows;
        });
  }

  private static Complex weight(int j) {
    return tau(j).times(STEP * (1 + StrictMath.exp(-FIRST - j * STEP)));
  }

  private static Complex tau(int j) {
    double v = FIRST + j * STEP;
    return Complex.polar(StrictMath.exp(v - StrictMath.exp(-v)), ANGLE);
  }
}
