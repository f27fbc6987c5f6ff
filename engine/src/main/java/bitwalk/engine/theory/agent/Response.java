package bitwalk.engine.theory.agent;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * What one agent has done by one time, at one rate.
 *
 * @param kept f at the origin
 * @param lost 1 - f at the origin; each of the two is accurate when it is the small one
 * @param visits lost / 2q, which at q = 0 is the mean number of departures from the origin
 * @param elsewhere the sum of 1 - f over all other sites
 * @param stagger what f at the origin gains if it takes the odd sites' coefficients
 * @param coefficients those of the window's basis, for the sites of parity 0 or 1
 * @param parts the same for the functions of {@link TimeWindow#overlaps}
 */
public record Response(
    double kept,
    double lost,
    double visits,
    double elsewhere,
    double stagger,
    IntFunction<double[]> coefficients,
    IntFunction<double[]> parts) {

  public Response {
    if (lost < 0.5) {
      kept = 1 - lost;
    } else {
      lost = 1 - kept;
    }
  }

  public Survival atOrigin() {
    return new Survival(new double[] {kept}, new double[] {lost});
  }

  /** Computes each parity's coefficients when first asked, or one set for both. */
  static IntFunction<double[]> lazily(boolean differ, Function<Integer, double[]> compute) {
    Map<Integer, double[]> known = new HashMap<>();
    return parity -> known.computeIfAbsent(differ ? parity : 0, compute);
  }
}
