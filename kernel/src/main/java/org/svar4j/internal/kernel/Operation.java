package org.svar4j.internal.kernel;

/** What {@link Kernels#apply} does to each pair of elements a and b. */
public enum Operation {
  COPY,
  ABS,
  SQRT,
  /** The logarithm of a positive, normal a; NaN if a is NaN or infinite; otherwise unspecified. */
  LOG,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  /** b if b is less than a, otherwise a. */
  LESSER,
  /** -a if b is positive, otherwise a. */
  NEGATE_IF,
  /** a * a + b, rounded once. */
  SQUARE_PLUS
}
