package bitwalk.engine.model;

import java.io.Serializable;
import java.util.Objects;

/**
 * One physical system.
 *
 * @param d the lattice's dimension
 * @param agents how many walkers start at the origin
 * @param p the chance that an agent jumps in one time step
 * @param originSpin the origin's first spin, +1 or -1; all others start at +1
 * @param coupling the chance that a jump flips the spin it leaves
 */
public record Point(int d, int agents, double p, int originSpin, Coupling coupling)
    implements Serializable {
  public static final int MAX_DIMENSION = 6;

  public Point {
    Numbers.within("d", d, 1, MAX_DIMENSION);
    Numbers.within("agents", agents, 1, Integer.MAX_VALUE / 8);
    p = Numbers.probability("p", p);
    if (originSpin != 1 && originSpin != -1) {
      throw new IllegalArgumentException(
          "origin_spin = " + originSpin + " is not a spin; use 1 or -1");
    }
    Objects.requireNonNull(coupling, "coupling");
  }

  /** The paper's usual system: agents jump at every step, and all spins start at +1. */
  public static Point of(int d, int agents, Coupling coupling) {
    return new Point(d, agents, 1, 1, coupling);
  }

  public Point withAgents(int count) {
    return new Point(d, count, p, originSpin, coupling);
  }

  /**
   * A name made of the parameter values alone, such as {@code d=1 N=2 p=1 s0=1 q=0.3}. It seeds the
   * random streams and keys stored results, so it never changes.
   */
  public String id() {
    return String.join(
        " ",
        "d=" + d,
        "N=" + agents,
        "p=" + Numbers.text(p),
        "s0=" + originSpin,
        "q=" + coupling.label());
  }
}
