package bitwalk.engine.walk;

import bitwalk.engine.model.Coupling;

/**
 * Draws a spin in d = 1 after K departures in one go. With a = 1 - q+ - q- and the equilibrium
 * chance of a down spin e = q+ / (q+ + q-), the spin is down with probability e + (s - e) a^K,
 * where s is 1 if it was down before and 0 if not.
 */
sealed interface SiteLaw {
  /** Returns 1 if the spin has changed and 0 if not, given 64 fresh random bits. */
  long flips(int x, int down, int departures, long random);

  static SiteLaw of(Coupling coupling, Disorder disorder, int maxDepartures) {
    if (coupling instanceof Coupling.Symmetric rate) {
      return new Tabulated(rate.q(), rate.q(), maxDepartures);
    }
    if (coupling instanceof Coupling.Asymmetric rates) {
      return new Tabulated(rates.plus(), rates.minus(), maxDepartures);
    }
    return new Quenched(disorder);
  }

  /** The same law at every site. */
  final class Tabulated implements SiteLaw {
    /** At 2 K + s: the chance of a change, in units of 2^-62. */
    private final long[] chances;

    private Tabulated(double plus, double minus, int maxDepartures) {
      chances = new long[2 * maxDepartures + 2];
      // (1 - a^K) / (1 - a), summed term by term so that tiny rates keep their digits.
      double series = 0;
      for (int departures = 0; departures <= maxDepartures; departures++) {
        chances[2 * departures] = (long) (plus * series * 0x1p62);
        chances[2 * departures + 1] = (long) (minus * series * 0x1p62);
        series = 1 + (1 - plus - minus) * series;
      }
    }

    @Override
    public long flips(int x, int down, int departures, long random) {
      return ((random >>> 2) - chances[2 * departures + down]) >>> 63;
    }
  }

  /** With chance |a|^K the spin is multiplied by the sign of a^K; otherwise a fair coin sets it. */
  final class Quenched implements SiteLaw {
    /** Just under log2(e), so that |a|^K <= exp(-K (1 - |a|)) <= 2^(-this * K (1 - |a|)). */
    private static final double LOG2_E = 1.44;

    private final Disorder disorder;

    private Quenched(Disorder disorder) {
      this.disorder = disorder;
    }

    @Override
    public long flips(int x, int down, int departures, long random) {
      double a = 1 - 2 * disorder.rate(x * Disorder.stride(0));
      double size = Math.abs(a);
      // The draw is at least 2^-(its leading zeros + 1), which mostly settles it without a power.
      boolean remembers =
          LOG2_E * departures * (1 - size) < Long.numberOfLeadingZeros(random) + 1
              && Streams.unit(random) < power(size, departures);
      return remembers ? (Double.doubleToRawLongBits(a) >>> 63) & departures : random & 1;
    }

    private static double power(double base, int exponent) {
      double result = 1;
      double square = base;
      for (int rest = exponent; rest > 0; rest >>= 1) {
        int bit = rest & 1;
        result *= bit * square + (1 - bit);
        square *= square;
      }
      return result;
    }
  }
}
