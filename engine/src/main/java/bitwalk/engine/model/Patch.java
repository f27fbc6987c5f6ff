package bitwalk.engine.model;

import java.io.Serializable;
import java.util.Locale;
import java.util.Objects;

/**
 * A cube of {@code side}^d sites that contains the origin. Along a centred axis an even side
 * reaches one site further in the negative direction.
 */
public record Patch(int side, Start start) implements Serializable {
  /** Where in the cube the agents start. */
  public enum Start {
    CENTER,
    /** The middle of one face: the cube spans x = 0 to side - 1. */
    EDGE
  }

  public Patch {
    Numbers.within("side", side, 1, Integer.MAX_VALUE);
    Objects.requireNonNull(start, "start");
  }

  /** The cube's smallest coordinate along an axis; x is axis 0. */
  public int low(int axis) {
    return axis == 0 && start == Start.EDGE ? 0 : -(side / 2);
  }

  /** The number of sites in d dimensions, or {@code Long.MAX_VALUE} if there are more. */
  public long volume(int d) {
    return (long) StrictMath.pow(side, d);
  }

  /** The name in tables, such as {@code 11-edge}. */
  public String label() {
    return side + "-" + start.name().toLowerCase(Locale.ROOT);
  }
}
