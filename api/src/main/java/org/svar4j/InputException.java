package org.svar4j;

/**
 * Input that svar4j cannot use. The message is written for the user: it names the file, series,
 * date or restriction at fault.
 */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  InputException(String message) {
    super(message);
  }

  InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
