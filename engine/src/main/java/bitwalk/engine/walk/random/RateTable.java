package bitwalk.engine.walk.random;

import java.util.Arrays;
import java.util.function.DoubleToIntFunction;

/**
 * A step function of a site's quenched rate, such as its first digits. The top bits of the site's
 * hash bound the rate, and nearly always settle the step without it.
 */
public final class RateTable {
  private static final int HASH_BITS = 14;

  private final Disorder disorder;
  private final DoubleToIntFunction step;

  /** By the top bits of a hash: the step, or -1 if those bits leave it open. */
  private final short[] byHash = new short[1 << HASH_BITS];

  /** Each value of the function is from 0 to 255, and belongs to one interval of rates. */
  public RateTable(Disorder disorder, DoubleToIntFunction step) {
    this.disorder = disorder;
    this.step = step;
    tabulate(0, 0);
  }

  private void tabulate(int prefix, int bits) {
    int least = step.applyAsInt(disorder.least(prefix, bits));
    boolean settled = least == step.applyAsInt(disorder.most(prefix, bits));
    int rest = HASH_BITS - bits;
    if (settled || rest == 0) {
      Arrays.fill(byHash, prefix << rest, (prefix + 1) << rest, (short) (settled ? least : -1));
    } else {
      tabulate(2 * prefix, bits + 1);
      tabulate(2 * prefix + 1, bits + 1);
    }
  }

  /** For the site with that {@link Disorder} code. */
  public int at(long code) {
    int held = byHash[(int) (Streams.mixTop(disorder.key(code)) >>> (64 - HASH_BITS))];
    return held < 0 ? step.applyAsInt(disorder.rate(code)) : held;
  }
}
