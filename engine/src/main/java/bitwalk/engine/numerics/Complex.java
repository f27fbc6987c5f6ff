package bitwalk.engine.numerics;

import java.util.function.IntFunction;

/** A complex number with reproducible functions. Moduli must lie between 1e-150 and 1e150. */
public record Complex(double re, double im) {
  public static final Complex ZERO = new Complex(0, 0);
  public static final Complex ONE = new Complex(1, 0);

  public static Complex polar(double modulus, double angle) {
    return modulus == 0
        ? ZERO
        : new Complex(modulus * StrictMath.cos(angle), modulus * StrictMath.sin(angle));
  }

  /** The real and imaginary parts, in turn, of so many numbers. */
  public static double[] parts(int count, IntFunction<Complex> number) {
    double[] parts = new double[2 * count];
    for (int k = 0; k < count; k++) {
      Complex z = number.apply(k);
      parts[2 * k] = z.re;
      parts[2 * k + 1] = z.im;
    }
    return parts;
  }

  public Complex plus(Complex z) {
    return new Complex(re + z.re, im + z.im);
  }

  public Complex plus(double x) {
    return new Complex(re + x, im);
  }

  public Complex minus(Complex z) {
    return new Complex(re - z.re, im - z.im);
  }

  public Complex times(Complex z) {
    return new Complex(re * z.re - im * z.im, re * z.im + im * z.re);
  }

  public Complex times(double x) {
    return new Complex(re * x, im * x);
  }

  public Complex over(Complex z) {
    return times(z.inverse());
  }

  public Complex inverse() {
    double norm = re * re + im * im;
    return new Complex(re / norm, -im / norm);
  }

  /** By squaring, for an exponent from 1 on. */
  Complex power(int exponent) {
    Complex power = this;
    for (int bit = Integer.highestOneBit(exponent) >> 1; bit > 0; bit >>= 1) {
      power = power.times(power);
      power = (exponent & bit) == 0 ? power : power.times(this);
    }
    return power;
  }

  public Complex conjugate() {
    return new Complex(re, -im);
  }

  public double abs() {
    return Math.sqrt(re * re + im * im);
  }

  public Complex sqrt() {
    double larger = Math.sqrt((abs() + Math.abs(re)) / 2);
    double smaller = Math.abs(im) / (2 * larger);
    return re >= 0
        ? new Complex(larger, Math.copySign(smaller, im))
        : new Complex(smaller, Math.copySign(larger, im));
  }

  public Complex exp() {
    return polar(StrictMath.exp(re), im);
  }

  /** exp(z) - 1, accurate near 0. */
  public Complex expm1() {
    double sine = StrictMath.sin(im / 2);
    double versine = 2 * sine * sine;
    double growth = StrictMath.expm1(re);
    return new Complex(growth * (1 - versine) - versine, (1 + growth) * StrictMath.sin(im));
  }

  public Complex log() {
    return new Complex(StrictMath.log(abs()), StrictMath.atan2(im, re));
  }

  /** ln(1 + z), accurate near 0. */
  public Complex log1p() {
    return new Complex(StrictMath.log1p(re * (2 + re) + im * im) / 2, StrictMath.atan2(im, 1 + re));
  }
}
