package bitwalk.engine.walk.random;

import static bitwalk.engine.walk.random.ChiSquare.UNLIKELY;
import static bitwalk.engine.walk.random.ChiSquare.pValue;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import org.apache.commons.numbers.gamma.GammaRatio;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * First passages and Poisson variates against their exact laws, and against slightly wrong ones.
 */
class LeapVariatesTest {
  private static final int DRAWS = Integer.getInteger("bitwalk.draws", 200_000);

  private final XoShiRo256PlusPlus random = new Streams(1, "leap variates").generator(0);

  /** The cells are single values at first, and reach past 10^13. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 6, 7, 40, 1001, 100_000, 1_000_000})
  void firstPassagesFollowTheirLaw(long r) {
    NavigableMap<Double, Double> law = new TreeMap<>();
    double later = 1;
    for (long n = r + 2 * (r * r / 60); n < 1e14; n += 2 + 2 * (n / (n < 20 * r * r ? 8 : 1))) {
      double beyond = passage(r, n).beyond();
      law.put((double) n, later - beyond);
      later = beyond;
    }
    law.put(Double.POSITIVE_INFINITY, later);
    assertThat(pValue(law, DRAWS, () -> law.ceilingKey(FirstPassage.draw(r, random))))
        .isGreaterThan(UNLIKELY);
    long further = r + 1 + r / 40;
    assertThat(pValue(law, DRAWS, () -> law.ceilingKey(FirstPassage.draw(further, random))))
        .isLessThan(UNLIKELY);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 6, 1001, 1_000_000})
  void aFirstPassageHasTheParityOfItsDistance(long r) {
    for (int i = 0; i < 10_000; i++) {
      double n = FirstPassage.draw(r, random);
      assertThat(n >= 0x1p53 || (n >= r && ((long) n - r) % 2 == 0)).as("%s", n).isTrue();
    }
  }

  /** Sampling cannot see an error of 10^-4 in the test that accepts a draw, but this can. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 7, 40, 1001, 100_000})
  void theFirstPassagesRejectionTestKeepsItsDigits(long r) {
    for (long n = r + 2 * (r * r / 100); n < 1e15; n += 2 + 2 * (n / 4)) {
      double x = (double) n + 1.5;
      double levy = (double) r * Math.exp(-(double) (r * r) / (2 * x)) / Math.sqrt(2 * Math.PI * x);
      assertThat(FirstPassage.logRatio((double) r, (double) n, x))
          .as("n = %d", n)
          .isCloseTo(Math.log(passage(r, n).at() * x / (2 * levy)), within(1e-11));
    }
  }

  /**
   * These are the r and n that the proof in docs/kernels.md leaves open. The ratio is greatest at
   * an end of x's range, and least there or at x = r^2 / 3.
   */
  @Test
  void theFirstPassagesBoundsHoldWhereTheProofDoesNotReach() {
    double nearest = 0;
    for (double r = 1; r < 64; r++) {
      for (double n = r; n <= 4 * r * r + 2; n += 2) {
        for (double x : new double[] {n, n + 2, Math.max(n, Math.min(n + 2, r * r / 3))}) {
          double ratio = Math.exp(FirstPassage.logRatio(r, n, x));
          assertThat(ratio).isBetween(FirstPassage.floor(r, n), FirstPassage.ceiling(r));
          nearest = Math.max(nearest, (ratio - 1) / (FirstPassage.ceiling(r) - 1));
        }
      }
    }
    assertThat(nearest).isGreaterThan(0.8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {64, 65, 1000, 100_000})
  void theFirstPassagesBoundsHoldWhereTheyAreProved(double r) {
    for (double n = r; n < 1e30; n += 2 + 2 * Math.floor(n / 100)) {
      for (double x = n; x <= n + 2; x += Math.max(1, Math.ulp(x))) {
        assertThat(Math.exp(FirstPassage.logRatio(r, n, x)))
            .isBetween(FirstPassage.floor(r, n) - 1e-15, FirstPassage.ceiling(r));
      }
    }
  }

  /** The cells are a quarter of a deviation wide, and tell odd from even. */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1, 9.99, 10, 14.5, 100, 3000.3, 1e6, 1e12})
  void poissonVariatesFollowTheirLaw(double mean) {
    long mode = (long) mean;
    long width = 2 + 2 * (long) (Math.sqrt(mean) / 8);
    LongUnaryOperator cell = k -> 2 * Math.floorDiv(k - mode, width) + k % 2 + 500;
    double[] chances = new double[1000];
    eachChance(mean, (k, chance) -> chances[(int) cell.applyAsLong(k)] += chance);
    Map<Long, Double> law = new HashMap<>();
    for (int i = 0; i < chances.length; i++) {
      if (chances[i] > 0) {
        law.put((long) i, chances[i]);
      }
    }
    Poisson right = new Poisson(mean);
    assertThat(pValue(law, DRAWS, () -> cell.applyAsLong(right.draw(random))))
        .isGreaterThan(UNLIKELY);
    Poisson wrong = new Poisson(mean + 0.04 * Math.sqrt(mean));
    assertThat(pValue(law, DRAWS, () -> cell.applyAsLong(wrong.draw(random)))).isLessThan(UNLIKELY);
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 14.5, 3000.3, 1e12})
  void poissonsRejectionTestKeepsItsDigits(double mean) {
    Poisson poisson = new Poisson(mean);
    long stride = 1 + (long) Math.sqrt(mean) / 100;
    eachChance(
        mean,
        (k, chance) -> {
          if (k % stride == 0) {
            assertThat(poisson.isBelow(chance * (1 - 1e-9), (double) k)).isTrue();
            assertThat(poisson.isBelow(chance * (1 + 1e-9), (double) k)).isFalse();
          }
        });
  }

  /** The grid of means is finest where the mean's fraction matters. */
  @Test
  void poissonsHatIsAboveTheLawAndItsSqueezeBelow() {
    int crossings = 0;
    for (double mean = 10; mean < 1e15; mean *= mean < 100 ? 1.003 : 1.1) {
      Poisson poisson = new Poisson(mean);
      for (double u = -0.4999; u < 0.5; u += 0.0002) {
        double k = poisson.candidate(u);
        double hat = poisson.hat(u);
        crossings += k >= 0 && poisson.isBelow(0.999 * hat, k) ? 1 : 0;
        boolean withinRims = 0.5 - Math.abs(u) >= Poisson.RIM;
        crossings += withinRims && !poisson.isBelow(1.001 * poisson.squeeze() * hat, k) ? 1 : 0;
      }
    }
    assertThat(crossings).isZero();
  }

  /** P(T = n) and P(T > n). */
  private record Passage(double at, double beyond) {}

  /** By reflection, T > n as often as the walk is from -r to r - 1 after n steps. */
  private static Passage passage(long r, long n) {
    double chance = GammaRatio.delta((double) (n + n % 2 + 1) / 2, 0.5) / Math.sqrt(Math.PI);
    double between = 0;
    for (long end = n % 2; end < r; end += 2) {
      between += end == 0 ? chance : 2 * chance;
      chance *= (double) (n - end) / (double) (n + end + 2);
    }
    return new Passage(chance * (double) r / (double) n, between + chance);
  }

  private interface Term {
    void accept(long k, double chance);
  }

  /** Poisson's law from its recurrence alone, down to 10^-12 of the mode's chance. */
  private static void eachChance(double mean, Term term) {
    double[] total = {0};
    eachWeight(mean, 1, (k, weight) -> total[0] += weight);
    eachWeight(mean, 1 / total[0], term);
  }

  private static void eachWeight(double mean, double atMode, Term term) {
    double weight = atMode;
    for (long k = (long) mean; weight > 1e-12 * atMode; weight *= mean / (double) ++k) {
      term.accept(k, weight);
    }
    weight = atMode * Math.floor(mean) / mean;
    for (long k = (long) mean - 1; weight > 1e-12 * atMode; weight *= (double) k-- / mean) {
      term.accept(k, weight);
    }
  }
}
