package bitwalk.engine.theory;

import java.io.Serializable;

/** The exact means at one time. NaN marks one that is out of reach. */
final class Means implements Serializable {
  private static final long serialVersionUID = 1;

  final double global;
  final double origin;
  final double departures;
  final double[] patches;

  /** From x = 1 on, as far as a spin differs from +1. */
  final double[] profile;

  Means(double global, double origin, double departures, double[] patches, double[] profile) {
    this.global = global;
    this.origin = origin;
    this.departures = departures;
    this.patches = patches;
    this.profile = profile;
  }
}
