package bitwalk.job.spec;

import java.math.BigDecimal;
import java.math.MathContext;

/** Recovers the decimal that was typed from the double that the TOML parser made of it. */
final class Decimals {
  private Decimals() {}

  /** Any decimal of up to 15 digits comes back unchanged, on every JDK. */
  static BigDecimal of(double value) {
    BigDecimal exact = new BigDecimal(value);
    for (int digits = 15; ; digits++) {
      BigDecimal rounded = exact.round(new MathContext(digits)).stripTrailingZeros();
      if (Double.parseDouble(rounded.toString()) == value) {
        return rounded;
      }
    }
  }

  /** A TOML number that reads back as the value. */
  static String text(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value).replace("Infinity", "inf").replace("NaN", "nan");
    }
    BigDecimal decimal = of(value);
    boolean plain = Math.abs(value) >= 1 && Math.abs(value) < 1e15;
    return plain
        ? decimal.toPlainString()
        : decimal.toString().replace("E+", "e").replace('E', 'e');
  }
}
