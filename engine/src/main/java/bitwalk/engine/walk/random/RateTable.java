package bitwalk.engine.walk.random;

import java.util.Arrays;
import java.util.function.DoubleToIntFunction;

/**
 * A step function of a site's quenched rate, such as its first digits. The top bits of the site's
 * hash bound the rate, and nearly always settle the step without it.
 */
public final class RateTable {
  /** In place of a step that the top bits leave open. */
  public static final byte OPEN = -2;

  private final Disorder disorder;
  private final DoubleToIntFunction step;
  private final int hashBits;
  private final int[] byHash;

  /** Each value of the function belongs to one interval of rates, unless it is {@link #OPEN}. */
  public RateTable(Disorder disorder, int hashBits, DoubleToIntFunction step) {
    this.disorder = disorder;
    this.step = step;
    this.hashBits = hashBits;
    byHash = new int[1 << hashBits];
    tabulate(0, 0);
  }

  private void tabulate(int prefix, int bits) {
    int least = step.applyAsInt(disorder.least(prefix, bits));
    boolean settled = least == step.applyAsInt(disorder.most(prefix, bits));
    int rest = hashBits - bits;
    if (settled || rest == 0) {
      Arrays.fill(byHash, prefix << rest, (prefix + 1) << rest, settled ? least : OPEN);
    } else {
      tabulate(2 * prefix, bits + 1);
      tabulate(2 * prefix + 1, bits + 1);
    }
  }

  /** The step of the site with that {@link Disorder#key}, or {@link #OPEN}. */
  public int byHash(long key) {
    return byHash[(int) (Streams.mixTop(key) >>> -hashBits) & (byHash.length - 1)];
  }

  /** The step of the site with that {@link Disorder} code. */
  public int at(long code) {
    int held = byHash(disorder.key(code));
    return held == OPEN ? step.applyAsInt(disorder.rate(code)) : held;
  }
}
