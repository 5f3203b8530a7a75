package org.svar4j;

import java.util.stream.IntStream;
import org.svar4j.RegressionData.Term;
import org.svar4j.internal.data.Spelling;

/** Refuses to explain an outcome by itself, under whatever name. */
final class OwnPredictor {
  private OwnPredictor() {}

  /**
   * Takes terms on the same dates, and compares them where both have a value.
   *
   * @param role what the candidate is to the model, as in "the predictor"
   */
  static void refuse(Term outcome, String role, Term candidate) {
    double[] y = outcome.values();
    double[] x = candidate.values();
    int[] shared =
        IntStream.range(0, y.length)
            .filter(t -> !Double.isNaN(y[t]) && !Double.isNaN(x[t]))
            .toArray();
    // One date in common may agree by chance, and is refused as too few.
    if (shared.length > 1 && IntStream.of(shared).allMatch(t -> y[t] == x[t])) {
      throw new InputException(
          "%s %s is the outcome %s itself, with the same values on the same dates; leave it out, or use its lag"
              .formatted(role, Spelling.quote(candidate.name()), Spelling.quote(outcome.name())));
    }
  }
}
