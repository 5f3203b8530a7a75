package org.svar4j.internal.kernel.math;

/**
 * Elementary functions built from operations that IEEE 754 rounds alike everywhere, so that scalar
 * and vector code can agree to the bit. {@link Math#log} and its vector form promise no such thing.
 */
public final class Elementary {
  /** Whether multiply-adds are fused. If not, results differ in the last bits from other CPUs'. */
  public static final boolean FUSED = hasHardwareFma();

  public static final long ONE_BITS = Double.doubleToRawLongBits(1);
  public static final long ROOT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
  public static final long MANTISSA_MASK = (1L << 52) - 1;
  public static final double LOG_TWO = StrictMath.log(2);

  /** Adding this rounds a small positive number to an integer, held in the low bits. */
  public static final double ROUNDER = 0x1p52;

  // Taylor coefficients, highest power first, cut where the next term is below 2^-54.
  private static final double[] ATANH = atanhSeries(10);
  private static final double[] SINE = alternatingSeries(1, 8);
  private static final double[] COSINE = alternatingSeries(0, 9);

  private Elementary() {}

  /** Returns a * b + c, fused where that is fast. */
  public static double fma(double a, double b, double c) {
    return FUSED ? Math.fma(a, b, c) : a * b + c;
  }

  /**
   * Returns the logarithm of a positive, normal x, within 4 units in the last place; NaN for NaN or
   * infinity. With x = m 2^e and m near 1, log m = 2 atanh((m - 1) / (m + 1)). The series runs as
   * two chains, which halves the wait.
   */
  public static double log(double x) {
    long shifted = Double.doubleToRawLongBits(x) + (ONE_BITS - ROOT_HALF_BITS);
    double exponent = (double) ((shifted >>> 52) - 1023);
    double m = Double.longBitsToDouble((shifted & MANTISSA_MASK) + ROOT_HALF_BITS);
    double s = (m - 1) / (m + 1);
    double square = s * s;
    double fourth = square * square;
    double odd = ATANH[0];
    double even = ATANH[1];
    for (int i = 2; i < ATANH.length; i += 2) {
      odd = fma(odd, fourth, ATANH[i]);
      even = fma(even, fourth, ATANH[i + 1]);
    }
    return fma(s, fma(odd, square, even), fma(exponent, LOG_TWO, x * 0));
  }

  /** Returns the sine of an angle of at most pi / 4 in size. */
  public static double smallSine(double angle) {
    return angle * horner(SINE, angle * angle);
  }

  /** Returns the cosine of an angle of at most pi / 4 in size. */
  public static double smallCosine(double angle) {
    return horner(COSINE, angle * angle);
  }

  /** Returns the series of 2 atanh(s) / s in powers of s squared, highest first. */
  public static double[] atanhCoefficients() {
    return ATANH.clone();
  }

  /** Returns the series of sin(x) / x in powers of x squared, highest first. */
  public static double[] sineCoefficients() {
    return SINE.clone();
  }

  /** Returns the series of cos(x) in powers of x squared, highest first. */
  public static double[] cosineCoefficients() {
    return COSINE.clone();
  }

  private static double horner(double[] coefficients, double x) {
    double sum = coefficients[0];
    for (int i = 1; i < coefficients.length; i++) {
      sum = fma(sum, x, coefficients[i]);
    }
    return sum;
  }

  private static double[] atanhSeries(int terms) {
    double[] series = new double[terms];
    for (int k = 0; k < terms; k++) {
      series[terms - 1 - k] = 2.0 / (2 * k + 1);
    }
    return series;
  }

  private static double[] alternatingSeries(int firstPower, int terms) {
    double[] series = new double[terms];
    double signedFactorial = 1;
    for (int k = 0; k < terms; k++) {
      series[terms - 1 - k] = 1 / signedFactorial;
      int power = firstPower + 2 * k;
      signedFactorial *= -(power + 1) * (power + 2);
    }
    return series;
  }

  /**
   * Without the instruction, Math.fma goes through BigDecimal and takes hundreds of nanoseconds. A
   * quick call therefore proves the hardware, and saves asking the virtual machine, which is slow;
   * a slow call proves nothing, so the answer never depends on the clock.
   */
  private static boolean hasHardwareFma() {
    double x = Math.fma(Math.PI, Math.E, 0.1);
    long start = System.nanoTime();
    for (int i = 0; i < 256; i++) {
      x = Math.fma(x, 0.7, Math.PI);
    }
    boolean quick = System.nanoTime() - start < 256 * 100 && x > 0;
    return quick || VmOptions.get("UseFMA").map(Boolean::parseBoolean).orElse(true);
  }
}
