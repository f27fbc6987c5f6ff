package bitwalk.engine.model;

import java.util.Locale;

/** The kinds of thing measured in a realization. */
public enum Observable {
  /** M(t), the sum over sites of the first spin less the present one. */
  GLOBAL_MAGNETIZATION,
  ORIGIN_MAGNETIZATION,
  /** The mean spin of a {@link Patch}. */
  PATCH_MAGNETIZATION,
  /** K(t), the jumps that all agents have made from the origin. */
  ORIGIN_DEPARTURES,
  /** The spin at (x, 0, ...). */
  PROFILE;

  /** The name in sweep files and tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
