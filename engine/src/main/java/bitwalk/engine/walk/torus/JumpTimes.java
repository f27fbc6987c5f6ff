package bitwalk.engine.walk.torus;

import bitwalk.engine.walk.random.Binomial;
import bitwalk.engine.walk.random.Gamma;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * When an agent made its jumps, given how many it made in so many steps. All arrangements of jumps
 * and idle steps are alike, so the number of idle steps before the k-th of n jumps is binomial with
 * a chance of law Beta(k, n + 1 - k). What follows that jump is again such an arrangement.
 */
final class JumpTimes {
  /** As of the last jump that was timed: its step, and the jumps and idle steps after it. */
  private long step;

  private long jumpsLeft;
  private long idleLeft;

  private long untimed;

  JumpTimes(long steps, long jumps) {
    jumpsLeft = jumps;
    idleLeft = steps - jumps;
  }

  void jump() {
    untimed++;
  }

  /** The step, counted from 1, of the jump just made. */
  long step(XoShiRo256PlusPlus random) {
    jumpsLeft -= untimed;
    long idle = 0;
    if (idleLeft > 0) {
      double earlier = Gamma.draw((double) untimed, random);
      double later = Gamma.draw((double) (jumpsLeft + 1), random);
      idle = Binomial.draw(idleLeft, earlier, later, random);
    }
    idleLeft -= idle;
    step += untimed + idle;
    untimed = 0;
    return step;
  }
}
