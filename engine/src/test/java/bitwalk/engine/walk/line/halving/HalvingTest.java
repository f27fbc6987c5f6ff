package bitwalk.engine.walk.line.halving;

import static bitwalk.engine.walk.random.ChiSquare.UNLIKELY;
import static bitwalk.engine.walk.random.ChiSquare.pValue;
import static org.assertj.core.api.Assertions.assertThat;

import bitwalk.engine.walk.random.Streams;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The visit counts that halving draws, against those of all paths. */
class HalvingTest {
  private static final int DRAWS = 100_000;
  private static final int NO_SPANS = 1000;

  /** Site 0 in an array of counts. */
  private static final int CENTER = 22;

  private final XoShiRo256PlusPlus random = new Streams(1, "halving").generator(0);
  private final SiteFloors ownFloors = new SiteFloors();

  /** A span's sites have the count -1. */
  private static final class Counts {
    final int[] visits;
    final int end;

    Counts(int[] visits, int end) {
      this.visits = visits;
      this.end = end;
    }

    String whole() {
      StringBuilder text = new StringBuilder().append(end);
      Arrays.stream(visits).forEach(count -> text.append((char) ('a' + count)));
      return text.toString();
    }

    /** What spans do not hide, if site 1 has a high floor of its own. */
    List<Integer> outline() {
      int first = 0;
      int last = visits.length - 1;
      while (visits[first] == 0) {
        first++;
      }
      while (visits[last] == 0) {
        last--;
      }
      return List.of(first, last, end, visits[CENTER + 1], visits[first]);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 0", "2, 0", "3, 1", "7, 0", "8, 2", "11, 1", "12, 4", "13, 13"})
  void theCountsHaveTheLawOfAllPaths(int steps, int coarsest) {
    Halving halving = new Halving(coarsest);
    Supplier<String> drawn = () -> draw(halving, steps, NO_SPANS).whole();
    assertThat(pValue(law(steps, 0.5, Counts::whole), DRAWS, drawn)).isGreaterThan(UNLIKELY);
    if (steps > 0) {
      assertThat(pValue(law(steps, 0.52, Counts::whole), DRAWS, drawn)).isLessThan(UNLIKELY);
    }
  }

  @ParameterizedTest
  @CsvSource({"15, 1", "18, 2", "19, 1"})
  void spansLeaveTheOtherCountsAsTheyWere(int steps, int floor) {
    Halving halving = new Halving(1);
    int[] withSpans = {0};
    Supplier<List<Integer>> drawn =
        () -> {
          Counts walk = draw(halving, steps, floor);
          withSpans[0] += Arrays.stream(walk.visits).anyMatch(count -> count < 0) ? 1 : 0;
          return walk.outline();
        };
    assertThat(pValue(law(steps, 0.5, Counts::outline), DRAWS, drawn)).isGreaterThan(UNLIKELY);
    assertThat(withSpans[0]).isGreaterThan(DRAWS / 20);
  }

  @ParameterizedTest
  @ValueSource(longs = {100_000, 123_456_789, 999_999_999_999L})
  void aLongWalkKeepsAllItsVisitsAndItsSitesWithOwnFloorsApart(long steps) {
    Halving halving = new Halving(256);
    for (int i = 0; i < 200; i++) {
      halving.begin(steps, random);
      int below = halving.below();
      int above = halving.above();
      ownFloors.clear();
      ownFloors.add(-77, steps);
      ownFloors.add(64, steps);
      ownFloors.keepApart(3);
      Segments walk = halving.finish(20, 1, ownFloors, random);
      long visits = 0;
      int site = walk.first;
      for (int segment = 0; segment < walk.count; site += walk.sites(segment++)) {
        visits += walk.visits[segment];
        if (walk.isSpan(segment)) {
          int from = site;
          int to = site + walk.sites(segment);
          assertThat(List.of(-77, 3, 64)).noneMatch(x -> x >= from && x < to);
        }
      }
      assertThat(visits).isEqualTo(steps + 1);
      assertThat(walk.first).isGreaterThan(below);
      assertThat(site).isLessThanOrEqualTo(above);
    }
  }

  /** The start's visits are |Z| sqrt(n), so a tenth of these walks give it fewer than its floor. */
  @ParameterizedTest
  @CsvSource({"1257, 1", "300, 1257"})
  void aSiteThatFallsShortOfItsFloorStandsApart(long floor, long own) {
    Halving halving = new Halving(256);
    int walks = 5000;
    int fallingShort = 0;
    for (int i = 0; i < walks; i++) {
      halving.begin(100_000_000, random);
      ownFloors.clear();
      ownFloors.add(0, own);
      Segments walk = halving.finish(floor, 1, ownFloors, random);
      int segment = 0;
      for (int next = walk.first + 1; next <= 0; next += walk.sites(segment)) {
        segment++;
      }
      fallingShort += !walk.isSpan(segment) && walk.visits[segment] < 1257 ? 1 : 0;
    }
    assertThat(Math.abs(fallingShort - 0.1 * walks)).isLessThan(4 * Math.sqrt(0.09 * walks));
  }

  /** The segments are pooled, weighed, and both. */
  @ParameterizedTest
  @CsvSource({"3, 1, 70, 90", "500, 900, 450, 1800", "40, 2000, 300, 2400", "700, 5, 9, 650"})
  void aSegmentsShareOfTheReturnsIsBetaBinomial(long a, long b, long c, int returns) {
    long[] visits = {a, b, c};
    Returns dealer = new Returns();
    for (int i = 0; i < visits.length; i++) {
      int segment = i;
      Supplier<Long> share = () -> dealer.deal(returns, visits, 3, random)[segment];
      double own = (double) visits[i];
      double others = (double) (a + b + c) - own;
      assertThat(pValue(betaBinomial(returns, own, others), DRAWS, share)).isGreaterThan(UNLIKELY);
      assertThat(pValue(betaBinomial(returns, 1.1 * own, others), DRAWS / 5, share))
          .isLessThan(UNLIKELY);
    }
  }

  /** An edge gains twice a negative binomial variate, of mean r m / 2. */
  @Test
  void promisingCountsAllButSurelyReachTheirTarget() {
    for (long target : new long[] {250, 400, 1000, 30_000, 1_000_000}) {
      for (double r : new double[] {0.6, 1, 1.5}) {
        long count = Halving.leastThatGrowsTo(target, r);
        assertThat(chanceOfFallingShort(count, target, r)).isLessThan(0x1p-58);
        assertThat(chanceOfFallingShort(count * 3 / 4, target, r)).isGreaterThan(0x1p-58);
      }
    }
  }

  private static double chanceOfFallingShort(long count, long target, double r) {
    long enough = (target - count + 1) / 2;
    return enough <= 0 ? 0 : RegularizedBeta.value(2 / (2 + r), (double) count, (double) enough);
  }

  private static Map<Long, Double> betaBinomial(int trials, double a, double b) {
    Map<Long, Double> law = new HashMap<>();
    for (int k = 0; k <= trials; k++) {
      double log = LogBeta.value(k + a, trials - k + b) - LogBeta.value(a, b);
      law.put((long) k, Math.exp(log - LogBeta.value(k + 1, trials - k + 1)) / (trials + 1));
    }
    return law;
  }

  private Counts draw(Halving halving, int steps, int floor) {
    halving.begin(steps, random);
    ownFloors.clear();
    ownFloors.add(1, NO_SPANS);
    Segments walk = halving.finish(floor, 1, ownFloors, random);
    int[] visits = new int[2 * CENTER];
    int site = CENTER + walk.first;
    for (int i = 0; i < walk.count; site += walk.sites(i++)) {
      Arrays.fill(visits, site, site + walk.sites(i), walk.isSpan(i) ? -1 : (int) walk.visits[i]);
    }
    return new Counts(visits, walk.end);
  }

  /** Sums over all paths, whose steps go right with the given chance. */
  private static <T> Map<T, Double> law(int steps, double right, Function<Counts, T> outcome) {
    Map<T, Double> law = new HashMap<>();
    for (int path = 0; path < 1 << steps; path++) {
      int[] visits = new int[2 * CENTER];
      int site = CENTER;
      double chance = 1;
      visits[site]++;
      for (int step = 0; step < steps; step++) {
        boolean toRight = (path >> step & 1) == 1;
        site += toRight ? 1 : -1;
        chance *= toRight ? right : 1 - right;
        visits[site]++;
      }
      law.merge(outcome.apply(new Counts(visits, site - CENTER)), chance, Double::sum);
    }
    return law;
  }
}
