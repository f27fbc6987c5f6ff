package bitwalk.engine.walk;

import bitwalk.engine.model.Coupling;
import bitwalk.engine.model.Experiment;
import bitwalk.engine.model.Observable;
import java.util.Arrays;
import java.util.Locale;

/** The kernels, fastest first, each with the experiments it can run. */
enum KernelType {
  LINE_PARITY,
  LINE_COUNT,
  PLANE,
  TILE,
  PLAIN;

  static KernelType fastest(Experiment experiment) {
    return Arrays.stream(values()).filter(type -> type.suits(experiment)).findFirst().orElseThrow();
  }

  boolean suits(Experiment experiment) {
    int d = experiment.point().d();
    Coupling coupling = experiment.point().coupling();
    return switch (this) {
      case LINE_PARITY ->
          d == 1
              && coupling.equals(new Coupling.Symmetric(1))
              && !experiment.measurements().histograms().contains(Observable.ORIGIN_DEPARTURES);
      case LINE_COUNT -> d == 1;
      case PLANE -> d == 2 && !(coupling instanceof Coupling.Asymmetric);
      case TILE, PLAIN -> true;
    };
  }

  /** The disorder is null unless the coupling is quenched. */
  Kernel create(Experiment experiment, Disorder disorder) {
    return switch (this) {
      case LINE_PARITY -> new LineParityKernel(experiment.point());
      case LINE_COUNT -> new LineCountKernel(experiment.point(), disorder);
      case PLANE -> new PlaneKernel(experiment, disorder);
      case TILE -> new TileKernel(experiment.point(), disorder);
      case PLAIN -> new PlainKernel(experiment.point(), disorder);
    };
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
