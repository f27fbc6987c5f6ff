package bitwalk.engine;

import bitwalk.engine.model.BatchRange;
import bitwalk.engine.model.Coupling;
import bitwalk.engine.model.Experiment;
import bitwalk.engine.model.Measurements;
import bitwalk.engine.model.Observable;
import bitwalk.engine.model.Patch;
import bitwalk.engine.model.Point;
import bitwalk.engine.model.Quantity;
import bitwalk.engine.model.RateDistribution;
import bitwalk.engine.stats.Tally;
import bitwalk.engine.theory.Curves;
import bitwalk.engine.theory.EfficacyLimit;
import bitwalk.engine.theory.ExactMeans;
import bitwalk.engine.walk.Engine;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * One object of each supported type that is Serializable. With a release's classes on the class
 * path, {@code SavedObjects FORMAT FILE} writes that release's file under resources/serialized.
 */
final class SavedObjects {
  private SavedObjects() {}

  public static void main(String[] args) throws IOException {
    int format = Integer.parseInt(args[0]);
    Experiment experiment = experiment(format);
    Tally tally = Engine.simulate(new BatchRange(experiment, 7, 0, 3));
    ExactMeans exact = ExactMeans.of(experiment.point(), experiment.measurements());
    try (ObjectOutputStream out = new ObjectOutputStream(new FileOutputStream(args[1]))) {
      for (Object saved : List.of(values(format), tally, readings(tally), exact, means(exact))) {
        out.writeObject(saved);
      }
    }
  }

  static Experiment experiment(int format) {
    List<Long> times = List.of(3L, 20L);
    List<Patch> patches = List.of(new Patch(3, Patch.Start.EDGE));
    List<Observable> histograms = List.of(Observable.ORIGIN_DEPARTURES);
    Measurements plan =
        format == 1
            ? new Measurements(times, patches, 1, histograms, 1)
            : new Measurements(
                times, patches, 1, histograms, 1, List.of(Observable.ORIGIN_FIELD), 2, true);
    Coupling rates = new Coupling.Quenched(new RateDistribution.Uniform(0, 1));
    return new Experiment(new Point(2, 2, 0.5, -1, rates), plan, 4);
  }

  /** The records, which can be compared. */
  static List<Object> values(int format) {
    return List.of(
        new BatchRange(experiment(format), 7, 0, 3),
        experiment(format).measurements().quantities(),
        new Coupling.Symmetric(0.3),
        new Coupling.Asymmetric(0.8, 0.2),
        new RateDistribution.Beta(2, 3),
        new RateDistribution.Choice(List.of(0.1, 0.7)),
        new Curves.Value("efficacy", "limit", 10, 1.5),
        new EfficacyLimit.Value(1, 2, "integral", 1.5));
  }

  /** All but the standard errors, which the first release estimated otherwise for departures. */
  static List<String> readings(Tally tally) {
    List<Object> all = new ArrayList<>(tally.snapshots());
    for (Quantity each : tally.experiment().measurements().quantities()) {
      all.add(tally.estimate(each, 1).mean());
      all.add(tally.estimate(each, 1).variance());
      all.add(tally.blocks(each, 1));
      all.add(tally.histogram(each, 1));
    }
    return all.stream().map(Object::toString).toList();
  }

  static double[] means(ExactMeans exact) {
    return exact.measurements().quantities().stream()
        .mapToDouble(each -> exact.mean(each, 1).orElseThrow())
        .toArray();
  }
}
