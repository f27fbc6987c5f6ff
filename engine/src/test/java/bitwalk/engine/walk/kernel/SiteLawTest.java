package bitwalk.engine.walk.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import bitwalk.engine.model.Coupling;
import bitwalk.engine.model.RateDistribution;
import bitwalk.engine.walk.random.Disorder;
import bitwalk.engine.walk.random.Streams;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SiteLawTest {
  private static final int[] DEPARTURES = {1, 2, 3, 10, 253, 254, 255, 256, 1001, 2040};
  private static final int SITES = 96_000;

  static Stream<Coupling> couplings() {
    return Stream.of(
        new Coupling.Symmetric(0),
        new Coupling.Symmetric(1),
        new Coupling.Symmetric(0.001),
        new Coupling.Symmetric(0.9995),
        new Coupling.Symmetric(2e-5),
        new Coupling.Asymmetric(0.002, 0),
        new Coupling.Asymmetric(1, 0.99),
        new Coupling.Asymmetric(0.8, 0.2),
        new Coupling.Quenched(new RateDistribution.Uniform(0, 1)),
        new Coupling.Quenched(new RateDistribution.Uniform(0, 0.004)),
        new Coupling.Quenched(new RateDistribution.Uniform(0.997, 1)),
        new Coupling.Quenched(new RateDistribution.Choice(List.of(0.0, 0.001, 1.0))),
        new Coupling.Quenched(new RateDistribution.Beta(0.2, 0.2)));
  }

  /** There are 260 comparisons; 4.5 errors is passed by chance once in 150,000. */
  @ParameterizedTest
  @MethodSource("couplings")
  void oneDrawEqualsSoManySingleDepartures(Coupling coupling) {
    for (int departures : DEPARTURES) {
      for (int down = 0; down < 2; down++) {
        assertThat(z(coupling, down, departures, departures))
            .as("K = %d, down = %d", departures, down)
            .isLessThan(4.5);
      }
    }
  }

  @Test
  void theComparisonNoticesAWrongCount() {
    assertThat(z(new Coupling.Symmetric(0.001), 0, 256, 290)).isGreaterThan(4.5);
  }

  /** The flips made after some departures against those that the chain expects after others. */
  private static double z(Coupling coupling, int down, int made, int expectedAfter) {
    Disorder disorder =
        coupling instanceof Coupling.Quenched quenched ? new Disorder(3, quenched.rates()) : null;
    SiteLaw law = new SiteLaw(new FlipRates(coupling, disorder));
    XoShiRo256PlusPlus random = new Streams(made, coupling.label()).generator(down);
    double excess = 0;
    double variance = 0;
    for (int x = 0; x < SITES; x++) {
      long code = x * Disorder.stride(0);
      int bounds =
          law.bounds(SiteLaw.row(made), disorder == null ? down : SiteLaw.kind(disorder.key(code)));
      int above = random.nextInt(1 << 15) - (char) bounds;
      excess +=
          above < 0 ? 1 : above < bounds >>> 16 ? law.flipInDoubt(code, down, made, random) : 0;
      double q = disorder == null ? 0 : disorder.rate(code);
      double plus = coupling instanceof Coupling.Symmetric rate ? rate.q() : q;
      double minus = plus;
      if (coupling instanceof Coupling.Asymmetric rates) {
        plus = rates.plus();
        minus = rates.minus();
      }
      double out = down == 0 ? plus : minus;
      double chance =
          out == 0 ? 0 : out / (plus + minus) * (1 - Math.pow(1 - plus - minus, expectedAfter));
      excess -= chance;
      variance += chance * (1 - chance);
    }
    return Math.abs(excess) / Math.sqrt(variance + 1e-9);
  }
}
