package bitwalk.engine.walk.line.halving;

import bitwalk.engine.law.Couplings;
import bitwalk.engine.law.RateLaw;
import bitwalk.engine.model.Coupling;
import bitwalk.engine.model.RateDistribution;
import bitwalk.engine.walk.kernel.FlipRates;
import bitwalk.engine.walk.kernel.Walk;
import bitwalk.engine.walk.line.LineKernel;
import bitwalk.engine.walk.line.LineParityKernel;
import bitwalk.engine.walk.random.Elementary;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Which intervals of a walk gain from halving, and the floor at which each takes least. A high
 * floor keeps many sites apart near the ends of the range, and a low one many holdouts. Every floor
 * is exact, so a poor estimate costs only time; but these steer the random numbers, and must not
 * change.
 */
class HalvingPlan {
  /** A walk of up to so many steps is quicker to make than to halve. */
  private static final int COARSEST_STEPS = 600;

  /** No interval with fewer jumps gains from halving. */
  private static final long FEWEST_HALVED = 8192;

  /** Intervals are told apart by the first two bits of their length. */
  static final int SIZES = 128;

  /** The floors to choose from, each about 1.4 times the one before. */
  private static final long[] FLOORS =
      IntStream.range(2, 56).mapToLong(HalvingPlan::jumps).toArray();

  /** The mean range of n steps, over the root of n. */
  private static final double RANGE = 1.6;

  private static final double INTERVAL_NANOS = 1300;
  private static final double LEVEL_NANOS = 400;

  /** To refine a site that has few visits, and one that has many. */
  private static final double POOLED_NANOS = 42;

  private static final double WEIGHED_NANOS = 100;
  private static final double HOLDOUT_NANOS = 50;

  /** Null unless the rates are quenched. */
  final RateBands bands;

  /** Which table kernel takes the short intervals. */
  final boolean byParity;

  /** Above 1 if some sites have rate 1, and so show the parity of their departures. */
  final long leastCrossings;

  private final Walk walk;

  /** By floor: the share of all sites that are holdouts, and that might be. */
  private final double[] holdouts = new double[FLOORS.length];

  private final double[] candidates = new double[FLOORS.length];
  private final Choice[] choices = new Choice[SIZES];

  /** For a site that stands apart, a site of a span, and one whose rate may make it a holdout. */
  private final double spinNanos;

  private final double spanNanos;
  private final double candidateNanos;

  /** A floor, and the time, the sites outside spans and the holdouts of an interval with it. */
  private record Choice(long floor, double nanos, double sitesApart, double holdouts) {}

  HalvingPlan(Walk walk) {
    this.walk = walk;
    byParity = LineParityKernel.TYPE.supports(walk);
    Coupling coupling = walk.point().coupling();
    bands = Couplings.disorder(coupling).map(law -> new RateBands(RateLaw.of(law))).orElse(null);
    boolean certain;
    if (bands == null) {
      FlipRates rates = new FlipRates(coupling, null);
      add(1, Relaxation.of(rates.plus(), rates.minus()));
      certain = rates.plus() == 1 && rates.minus() == 1;
      spinNanos = 13;
      spanNanos = rates.plus() == rates.minus() ? 0.07 : 0.45;
      candidateNanos = 0;
    } else {
      // Slices that narrow towards both ends of the law, where its slow sites are.
      for (long rank = RateBands.RANKS / 2; rank > RateBands.RANKS >> 24; rank -= rank / 4) {
        for (long middle : new long[] {rank - rank / 8, RateBands.RANKS - rank + rank / 8}) {
          double rate = bands.rate(middle);
          add(0.25 * (double) rank / RateBands.RANKS, Relaxation.of(rate, rate));
        }
      }
      certain = bands.certainFrom < RateBands.RANKS;
      RateDistribution law = Couplings.disorder(coupling).orElseThrow();
      candidateNanos = law.kind() == RateDistribution.Kind.BETA ? 90 : 20;
      spinNanos = 15 + candidateNanos;
      spanNanos = 3;
    }
    leastCrossings = certain ? SpanFiller.FAIR_PARITY : 1;
  }

  private void add(double share, Relaxation relaxation) {
    for (int i = 0; i < FLOORS.length && relaxation.decay() > 0; i++) {
      if (relaxation.decay() * (double) (FLOORS[i] - 1) > Relaxation.NEGLIGIBLE) {
        return;
      }
      holdouts[i] += share * relaxation.chanceToOutlast(FLOORS[i]);
      candidates[i] += share;
    }
  }

  static boolean gains(Walk walk) {
    return longest(walk) >= FEWEST_HALVED && new HalvingPlan(walk).fewestJumps() < Long.MAX_VALUE;
  }

  /** One agent's mean jumps in the longest interval. */
  private static long longest(Walk walk) {
    return (long) (walk.point().p() * (double) Arrays.stream(walk.intervals()).max().orElseThrow());
  }

  /** The fewest that are quicker to halve, or the greatest long if no interval has them. */
  long fewestJumps() {
    for (int size = size(FEWEST_HALVED), last = size(longest(walk)); size <= last; size++) {
      if (choice(size).nanos < tableNanos(1.2 * (double) jumps(size))) {
        return jumps(size);
      }
    }
    return Long.MAX_VALUE;
  }

  int coarsestSteps() {
    return COARSEST_STEPS;
  }

  long floor(int size) {
    return choice(size).floor;
  }

  /** For one agent. */
  double nanos() {
    long fewest = fewestJumps();
    double nanos = 0;
    for (long steps : walk.intervals()) {
      long jumps = (long) (walk.point().p() * (double) steps);
      nanos += jumps < fewest ? tableNanos((double) jumps) : choice(size(jumps)).nanos;
    }
    return nanos;
  }

  private double tableNanos(double jumps) {
    return LineKernel.nanos(walk, byParity, jumps, Math.sqrt(jumps), 1);
  }

  /** A site apart has segments on two levels, their weights and shares, and room to grow. */
  double bytes() {
    Choice longest = choice(size(longest(walk)));
    return 250 * longest.sitesApart + 50 * longest.holdouts;
  }

  static int size(long jumps) {
    int octave = 63 - Long.numberOfLeadingZeros(jumps | 2);
    return 2 * octave + (int) (jumps >> (octave - 1) & 1);
  }

  /** The fewest jumps of a size. */
  private static long jumps(int size) {
    return (2L + size % 2) << (size / 2 - 1);
  }

  private Choice choice(int size) {
    if (choices[size] == null) {
      choices[size] = best(1.2 * (double) jumps(size));
    }
    return choices[size];
  }

  private Choice best(double jumps) {
    int floors = Math.min(FLOORS.length, size((long) (4 * Math.sqrt(jumps))));
    double range = RANGE * Math.sqrt(jumps);
    // By floor, and last for a floor that no site reaches.
    double[] nanos = new double[floors + 1];
    double[] sitesApart = new double[floors + 1];
    for (double scale = 2; jumps > COARSEST_STEPS * scale * scale / 4; scale *= 2) {
      double typical = Math.sqrt(jumps) / scale;
      double weighed = shareAbove(Halving.POOLED_VISITS / typical);
      // Shares of the level's sites: those that reach a floor, and those that then merge.
      double reaching = 0;
      double merged = 0;
      for (int i = floors; i >= 0; i--) {
        if (i < floors) {
          double more = shareAbove(asked(FLOORS[i], scale) / typical) - reaching;
          merged += more * Elementary.exp(-2 * scale * holdouts[i]);
          reaching += more;
        }
        double sites = RANGE * typical;
        nanos[i] +=
            LEVEL_NANOS
                + POOLED_NANOS * sites * (1 - merged)
                + (WEIGHED_NANOS - POOLED_NANOS) * sites * Math.max(0, weighed - merged);
        sitesApart[i] += scale == 2 ? range * (1 - merged) : 0;
      }
    }
    Choice best =
        new Choice(Relaxation.NEVER, INTERVAL_NANOS + nanos[floors] + spinNanos * range, range, 0);
    for (int i = 0; i < floors; i++) {
      double perSite = spanNanos + HOLDOUT_NANOS * holdouts[i] + candidateNanos * candidates[i];
      double total = INTERVAL_NANOS + nanos[i] + spinNanos * sitesApart[i] + perSite * range;
      if (total < best.nanos) {
        best = new Choice(FLOORS[i], total, sitesApart[i], holdouts[i] * range);
      }
    }
    return best;
  }

  /** About the count that merging asks of a level whose sites are {@code scale} apart. */
  private double asked(long floor, double scale) {
    double share = (double) floor / scale;
    double promising = Math.min((double) floor, 243 + 16 * Math.sqrt(share) + share);
    return Math.max(promising, (double) leastCrossings) + 3;
  }

  /** A fit to the share of the range of n steps that has more than u sqrt(n) visits. */
  private static double shareAbove(double u) {
    return Elementary.exp(-u * (1.25 + u / 3));
  }
}
