package bitwalk.engine.theory.agent;

import static bitwalk.engine.numerics.HyperbolicContour.NODES;

import bitwalk.engine.numerics.Cache;
import bitwalk.engine.numerics.Complex;
import bitwalk.engine.numerics.HyperbolicContour;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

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
  private static final Cache<Complex[][]> RAYS = new Cache<>(ray -> 10L * ray[0].length);
  private static final Cache<double[]> FACTORS = new Cache<>(factors -> factors.length);
  private static final Cache<double[][]> TRANSFORMS = new Cache<>(Basis::doubles);

  private final Lattice lattice;
  private final boolean antiperiodic;
  private final int d;
  private final HyperbolicContour contour;
  private final int count;
  private final Complex[] origin = new Complex[NODES];

  /** Whether all sites are near, in the sense of {@link Basis}. */
  private final boolean near;

  RayGreen(Lattice lattice, boolean antiperiodic, HyperbolicContour contour) {
    this.lattice = lattice;
    this.antiperiodic = antiperiodic;
    this.contour = contour;
    d = lattice.d();
    count = (int) ((StrictMath.log(LAST * contour.end()) - FIRST) / STEP) + 1;
    near = lattice.isFilledBy(contour.end());
    boolean plane = d == 2 && !lattice.isFinite();
    double[] products = plane ? null : products(new double[d]);
    for (int k = 0; k < NODES; k++) {
      origin[k] = plane ? planeOrigin(contour.node(k)) : integrate(transform(), products, k);
    }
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
    double[] products = products(new double[d]);
    Complex[][] ray =
        RAYS.get(
            List.of(count), () -> new Complex[][] {along(RayGreen::tau), along(RayGreen::weight)});
    Complex sum = Complex.ZERO;
    for (int j = 0; j < count && w.times(ray[0][j]).re() < LAST; j++) {
      Complex product = new Complex(products[2 * j], products[2 * j + 1]);
      sum = sum.plus(w.times(ray[0][j]).times(-1).exp().times(ray[1][j]).times(product));
    }
    return sum;
  }

  /** g(0, w) - 1 / (V w) at w = 0, if the contour's times are long enough for the walk to mix. */
  double withoutPole() {
    double[] products = products(new double[d]);
    double uniform = products[2 * count - 2];
    double sum = 0;
    for (int j = 0; j < count; j++) {
      sum += new Complex(products[2 * j] - uniform, products[2 * j + 1]).times(weight(j)).re();
    }
    return sum;
  }

  @Override
  public OnAxis[] onAxis(int x) {
    double[] site = new double[d];
    site[d - 1] = x;
    double[] values = functions().apply(site);
    double[][] transform = transform();
    return IntStream.range(0, NODES)
        .mapToObj(k -> OnAxis.of(origin[k], integrate(transform, values, k), near))
        .toArray(OnAxis[]::new);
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
    return Basis.of(sites, 2 * count, near ? sites.size() : 0, functions());
  }

  /** The products at a site, less those at the origin if it is near. */
  private UnaryOperator<double[]> functions() {
    double[] base = near ? products(new double[d]) : new double[2 * count];
    return site -> {
      double[] values = products(site);
      for (int j = 0; j < values.length; j++) {
        values[j] -= base[j];
      }
      return values;
    };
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
    return FACTORS.get(List.of(lattice, antiperiodic, count, x), () -> propagator().at(x));
  }

  private LinePropagator propagator() {
    return PROPAGATORS.get(
        List.of(lattice, antiperiodic, count),
        () -> new LinePropagator(along(j -> tau(j).times(1.0 / d)), lattice.side(), antiperiodic));
  }

  private Complex[] along(IntFunction<Complex> value) {
    return IntStream.range(0, count).mapToObj(value).toArray(Complex[]::new);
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
