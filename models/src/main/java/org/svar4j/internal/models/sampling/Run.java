package org.svar4j.internal.models.sampling;

import java.util.List;
import java.util.OptionalDouble;
import org.svar4j.internal.models.chain.Mixing;
import org.svar4j.internal.models.draws.DrawSet;
import org.svar4j.internal.models.draws.Weights;

/**
 * What a sampler found.
 *
 * @param reason why this method was used
 * @param effectiveDraws how many independent, equally weighted draws these are worth
 * @param rHat the largest split R-hat, if the draws come from chains
 * @param parameters how each monitored quantity mixed, if the model has chains of its own
 */
public record Run(
    DrawSet draws,
    Weights weights,
    long tries,
    Method method,
    String reason,
    double effectiveDraws,
    OptionalDouble rHat,
    List<Mixing> parameters,
    List<String> warnings) {}
