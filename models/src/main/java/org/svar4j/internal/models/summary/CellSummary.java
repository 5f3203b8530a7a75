package org.svar4j.internal.models.summary;

/** The distribution of some cells over the draws. */
interface CellSummary {

  double[] means();

  /** Returns every cell's quantile, in a row for each probability. */
  double[][] quantiles(double[] probabilities);
}
