package bitwalk.engine.theory.agent;

import static bitwalk.engine.numerics.HyperbolicContour.NODES;

import bitwalk.engine.numerics.Complex;
import bitwalk.engine.numerics.HyperbolicContour;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * With an odd side the two ends of the spectrum differ: g(r, -2 - w) = -(-1)^r g'(r, w), where g'
 * is antiperiodic, changing its sign with each lap. So the contour's nodes count twice, first with
 * g for the near end and then with g' for the far one.
 */
record OddGreen(Green nearEnd, Green farEnd) implements Green {
  @Override
  public HyperbolicContour contour() {
    return nearEnd.contour();
  }

  @Override
  public int nodes() {
    return 2 * NODES;
  }

  @Override
  public Complex origin(int k) {
    return (k < NODES ? nearEnd : farEnd).origin(k % NODES);
  }

  @Override
  public Complex originAt(Complex w) {
    return nearEnd.originAt(w);
  }

  @Override
  public OnAxis[] onAxis(int x) {
    return join(nearEnd.onAxis(x), farEnd.onAxis(x));
  }

  @Override
  public Trend[] originTrends() {
    return join(nearEnd.originTrends(), farEnd.originTrends());
  }

  @Override
  public Basis basis(SiteBlock sites) {
    Basis first = nearEnd.basis(sites);
    return new Basis(sites, join(first.rows(), farEnd.basis(sites).rows()), first.near());
  }

  @Override
  public double[] coefficients(double[] parts) {
    double[] near = nearEnd.coefficients(Arrays.copyOf(parts, 2 * NODES));
    double[] far = farEnd.coefficients(Arrays.copyOfRange(parts, 2 * NODES, 4 * NODES));
    return DoubleStream.concat(Arrays.stream(near), Arrays.stream(far)).toArray();
  }

  private static <T> T[] join(T[] first, T[] second) {
    return Stream.concat(Arrays.stream(first), Arrays.stream(second))
        .toArray(size -> Arrays.copyOf(first, size));
  }
}
