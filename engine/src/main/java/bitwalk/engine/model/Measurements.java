package bitwalk.engine.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * What is recorded, and when. M and the origin's spin always are. Lists are sorted and freed of
 * repeats, so equal requests give equal records.
 *
 * @param times the measuring times; a realization ends at the last
 * @param patches the patches whose mean spin is recorded
 * @param profileRadius the profile covers x from minus this to plus this; 0 asks for no profile
 * @param histograms the observables whose distribution is recorded
 * @param snapshots how many realizations are kept whole at the last time
 */
public record Measurements(
    List<Long> times,
    List<Patch> patches,
    int profileRadius,
    List<Observable> histograms,
    int snapshots)
    implements Serializable {

  public Measurements {
    times = times.stream().distinct().sorted().toList();
    if (times.isEmpty() || times.get(0) < 0) {
      throw new IllegalArgumentException("times = " + times + " needs one or more times from 0 on");
    }
    patches =
        patches.stream()
            .distinct()
            .sorted(Comparator.comparingInt(Patch::side).thenComparing(Patch::start))
            .toList();
    histograms = histograms.stream().distinct().sorted().toList();
    if (histograms.contains(Observable.PROFILE)
        || histograms.contains(Observable.ORIGIN_MAGNETIZATION)) {
      throw new IllegalArgumentException("a single spin has no histogram; its mean says it all");
    }
    if (histograms.contains(Observable.PATCH_MAGNETIZATION) && patches.isEmpty()) {
      throw new IllegalArgumentException("a patch_magnetization histogram needs a patch");
    }
    Numbers.within("profile_radius", profileRadius, 0, Integer.MAX_VALUE / 4);
    Numbers.within("snapshots", snapshots, 0, Integer.MAX_VALUE);
  }

  /** M and the origin's spin at the given times. */
  public static Measurements at(Collection<Long> times) {
    return new Measurements(List.copyOf(times), List.of(), 0, List.of(), 0);
  }

  /** The distinct values of round(10^(k / perDecade)) below {@code steps}, then {@code steps}. */
  public static List<Long> logSpaced(long steps, int perDecade) {
    Numbers.within("steps", steps, 1, Long.MAX_VALUE);
    Numbers.within("per_decade", perDecade, 1, Integer.MAX_VALUE);
    List<Long> times = new ArrayList<>();
    long last = 0;
    for (long k = 0; last < steps; k++) {
      long time = Math.min(steps, Math.round(StrictMath.pow(10, (double) k / perDecade)));
      if (time > last) {
        times.add(time);
        last = time;
      }
    }
    return List.copyOf(times);
  }

  public long steps() {
    return times.get(times.size() - 1);
  }

  /**
   * Everything measured: M, the origin, the patches, the origin's departures if their histogram is
   * asked for, and last the profile. Stored tallies follow this order.
   */
  public List<Quantity> quantities() {
    List<Quantity> all = new ArrayList<>(List.of(new Quantity.Global(), new Quantity.Origin()));
    patches.forEach(patch -> all.add(new Quantity.PatchMean(patch)));
    if (histograms.contains(Observable.ORIGIN_DEPARTURES)) {
      all.add(new Quantity.Departures());
    }
    for (int x = -profileRadius; profileRadius > 0 && x <= profileRadius; x++) {
      all.add(new Quantity.Profile(x));
    }
    return List.copyOf(all);
  }
}
