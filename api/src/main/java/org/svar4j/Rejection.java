package org.svar4j;

/** How much of the rejecting one restriction does. Immutable. */
public final class Rejection {
  private final String restriction;
  private final double share;

  Rejection(String restriction, double share) {
    this.restriction = restriction;
    this.share = share;
  }

  /** Returns the restriction as it was typed. */
  public String restriction() {
    return restriction;
  }

  /**
   * Returns the share of a few thousand trial tries that fail it, whatever else they fail. Except
   * under {@link Sampler#PLAIN}, each shock has first been given the sign that its first sign
   * restriction asks for.
   */
  public double share() {
    return share;
  }
}
