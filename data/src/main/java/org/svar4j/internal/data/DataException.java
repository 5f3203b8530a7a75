package org.svar4j.internal.data;

/** Input that cannot be used. The message is written for the user, and shown as it is. */
public final class DataException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports a fault in the user's terms. */
  public DataException(String message) {
    super(message);
  }

  /** Reports a fault in the user's terms, and keeps what revealed it. */
  public DataException(String message, Throwable cause) {
    super(message, cause);
  }
}
