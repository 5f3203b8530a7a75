package org.svar4j.internal.models.chain;

/** The state of a chain stopped being numbers. The message is for the user. */
public final class BreakdownException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  BreakdownException(String explanation) {
    super("the chains broke down, " + explanation);
  }
}
