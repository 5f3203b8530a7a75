package org.svar4j.internal.bench;

/** A fault in the input or the set-up, as opposed to a regression. Commands exit with status 2. */
public final class BenchException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BenchException(String message) {
    super(message);
  }

  public BenchException(String message, Throwable cause) {
    super(message, cause);
  }
}
