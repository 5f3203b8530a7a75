package org.svar4j.internal.models.restriction;

/**
 * One number of a structural draw that a restriction may speak of.
 *
 * @param horizon 0 is impact; 0 for the long run too, which has no horizon
 */
public record Quantity(Kind kind, int variable, int shock, int horizon) {

  /** What is measured. */
  public enum Kind {
    /** The impulse response. */
    RESPONSE,
    /** The sum of the responses from impact to the horizon. */
    CUMULATED,
    /** The sum of all responses: (I - A_1 - ... - A_p)^-1 times the impact. */
    LONG_RUN,
    /** The shock's share of the forecast error variance made of responses 0 to the horizon. */
    VARIANCE_SHARE
  }
}
