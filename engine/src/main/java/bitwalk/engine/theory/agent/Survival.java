package bitwalk.engine.theory.agent;

/**
 * The share of its first value that each of some spins keeps, and the share that it loses. Either
 * may be tiny, and neither could then be had from the other.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Survival(double[] kept, double[] lost) {
  /** From one agent's f and 1 - f to f^N and 1 - f^N, by squaring, with no subtraction. */
  public Survival against(int agents) {
    double[] power = kept.clone();
    double[] rest = lost.clone();
    for (int bit = Integer.highestOneBit(agents) >> 1; bit > 0; bit >>= 1) {
      for (int i = 0; i < power.length; i++) {
        rest[i] *= 1 + power[i];
        power[i] *= power[i];
      }
      if ((agents & bit) != 0) {
        for (int i = 0; i < power.length; i++) {
          rest[i] += power[i] * lost[i];
          power[i] *= kept[i];
        }
      }
    }
    return new Survival(power, rest);
  }
}
