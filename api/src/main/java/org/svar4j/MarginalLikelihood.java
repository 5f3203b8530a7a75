package org.svar4j;

/**
 * An estimate of the density of the data given their initial rows, with all parameters integrated
 * out; also known as the marginal data density.
 *
 * @param logValue its natural logarithm, which may be compared with {@link
 *     Posterior#logMarginalLikelihood} on the same dates
 * @param standardError the numerical error of that logarithm
 */
public record MarginalLikelihood(double logValue, double standardError) {}
