package bitwalk.job.store;

import bitwalk.engine.model.Experiment;
import bitwalk.engine.model.Measurements;
import bitwalk.engine.model.Observable;
import bitwalk.engine.model.Patch;
import bitwalk.engine.model.Point;
import bitwalk.job.spec.BadInputException;
import bitwalk.job.spec.Sweep;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What all the tallies of a result folder share, because nothing can be pooled across it. */
public record FolderSettings(Measurements measurements, long batchSize) implements Serializable {
  /** The histograms that a reader of format 1 knows. */
  private static final List<Observable> FIRST_HISTOGRAMS =
      List.of(
          Observable.GLOBAL_MAGNETIZATION,
          Observable.PATCH_MAGNETIZATION,
          Observable.ORIGIN_DEPARTURES);

  public static FolderSettings of(Sweep sweep) {
    return new FolderSettings(sweep.measurements(), sweep.batchSize());
  }

  public Experiment experiment(Point point) {
    return new Experiment(point, measurements, batchSize);
  }

  /** The oldest stored format that can hold this, so that as many releases as possible read it. */
  int format() {
    boolean fitsFirst =
        measurements.observables().isEmpty()
            && measurements.correlationRadius() == 0
            && !measurements.fluctuations()
            && FIRST_HISTOGRAMS.containsAll(measurements.histograms());
    return fitsFirst ? 1 : 2;
  }

  /** Refuses {@code other} unless it is equal, naming the first key that differs. */
  public void require(String source, FolderSettings other, String otherSource, String remedy) {
    Map<String, Object> theirs = other.keys();
    keys()
        .forEach(
            (key, value) -> {
              Object their = theirs.get(key);
              if (!value.equals(their)) {
                throw new BadInputException(
                    "%s has %s = %s, but %s has %s = %s, and the two cannot be pooled; %s"
                        .formatted(
                            otherSource,
                            key,
                            brief(their, value),
                            source,
                            key,
                            brief(value, their),
                            remedy));
              }
            });
  }

  private Map<String, Object> keys() {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("steps", measurements.steps());
    keys.put("batch_size", batchSize);
    keys.put("measure.times (or per_decade)", measurements.times());
    keys.put("measure.patches", measurements.patches().stream().map(Patch::label).toList());
    keys.put("measure.profile_radius", measurements.profileRadius());
    keys.put(
        "measure.histograms", measurements.histograms().stream().map(Observable::label).toList());
    keys.put("measure.snapshots", measurements.snapshots());
    keys.put(
        "measure.observables", measurements.observables().stream().map(Observable::label).toList());
    keys.put("measure.correlation_radius", measurements.correlationRadius());
    keys.put("measure.fluctuations", measurements.fluctuations());
    return keys;
  }

  /** Of a long list, only the stretch where it parts from the other one. */
  private static String brief(Object value, Object other) {
    if (value instanceof List<?> list && other instanceof List<?> rival && list.size() > 12) {
      int same = 0;
      while (same < Math.min(list.size(), rival.size()) && list.get(same).equals(rival.get(same))) {
        same++;
      }
      List<?> stretch = list.subList(Math.max(0, same - 1), Math.min(list.size(), same + 4));
      String inner = String.join(", ", stretch.stream().map(Object::toString).toList());
      return "[..., " + inner + ", ...] (" + list.size() + " values)";
    }
    return value.toString();
  }
}
