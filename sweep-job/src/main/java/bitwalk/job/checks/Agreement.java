package bitwalk.job.checks;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * How well the values of a sweep agree with their exact values.
 *
 * @param compared the values that have an exact value
 * @param unknown the means that have none
 * @param weak the compared values with too few samples to expose any but a gross error
 * @param eventless the means whose samples were all equal, though they need not be
 * @param scored the compared means that have a z
 * @param withinTwo those of them with |z| at most 2
 * @param largestZ the largest |z|, but for the underrated means
 * @param underrated the means whose errors are too small, since rare events carry them
 * @param mostUnderrated the one of those with the largest |z|, if there is any
 * @param worst the few most surprising comparisons of those that could raise an alarm, the worst
 *     first
 */
public record Agreement(
    long compared,
    long unknown,
    long weak,
    long eventless,
    long scored,
    long withinTwo,
    double largestZ,
    long underrated,
    List<Comparison> mostUnderrated,
    List<Comparison> worst)
    implements Serializable {

  /** With fewer samples than this, the surprise of an unbounded mean never reaches the alarm. */
  public static final int FEW_SAMPLES = 50;

  public static final Agreement NONE = new Agreement(0, 0, 0, 0, 0, 0, 0, 0, List.of(), List.of());

  /** The chance that a correct sweep raises the alarm, over all its comparisons, at most. */
  private static final double FALSE_ALARM = 1e-3;

  private static final int KEPT = 5;

  /** A merge keeps only the worst, since a point may have millions. */
  public static Agreement of(Comparison one) {
    if (Double.isNaN(one.exact())) {
      return new Agreement(0, 1, 0, 0, 0, 0, 0, 0, List.of(), List.of());
    }
    double z = one.isMean() ? Math.abs(one.z()) : Double.NaN;
    // Chance hardly ever gives such a z, unless the sample lacks what the tail bound allows for.
    boolean underrated = z > 5 && one.surprise() <= alarm(1);
    return new Agreement(
        1,
        0,
        one.samples() < FEW_SAMPLES ? 1 : 0,
        one.sawNoEvent() ? 1 : 0,
        z >= 0 ? 1 : 0,
        z <= 2 ? 1 : 0,
        z >= 0 && !underrated ? z : 0,
        underrated ? 1 : 0,
        underrated ? List.of(one) : List.of(),
        one.surprise() > alarm(1) ? List.of(one) : List.of());
  }

  private static double alarm(long comparisons) {
    return Math.log(2.0 * comparisons / FALSE_ALARM);
  }

  public Agreement merge(Agreement other) {
    return new Agreement(
        compared + other.compared,
        unknown + other.unknown,
        weak + other.weak,
        eventless + other.eventless,
        scored + other.scored,
        withinTwo + other.withinTwo,
        Math.max(largestZ, other.largestZ),
        underrated + other.underrated,
        greatest(1, one -> Math.abs(one.z()), mostUnderrated, other.mostUnderrated),
        greatest(KEPT, Comparison::surprise, worst, other.worst));
  }

  /**
   * The worst of the gaps that chance does not explain; none if all is well. The union bound over
   * both sides of every comparison holds however strongly they are correlated.
   */
  public List<Comparison> disagreements() {
    return worst.stream().filter(comparison -> comparison.surprise() > alarm(compared)).toList();
  }

  private static List<Comparison> greatest(
      int kept, ToDoubleFunction<Comparison> size, List<Comparison> held, List<Comparison> more) {
    return more.isEmpty()
        ? held
        : Stream.concat(held.stream(), more.stream())
            .sorted(Comparator.comparingDouble(size).reversed())
            .limit(kept)
            .toList();
  }
}
