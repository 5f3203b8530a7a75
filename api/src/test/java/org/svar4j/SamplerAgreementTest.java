package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every sampler draws from the posterior that plain accept-reject does. */
class SamplerAgreementTest {
  private static final int DRAWS = 20_000;

  /** Sound samplers pass a few thousand comparisons at this level 999 times in a thousand. */
  private static final double STANDARD_ERRORS = 5.1;

  private static final Set<Sampler> ALWAYS_APPLICABLE =
      Set.of(Sampler.AUTO, Sampler.PLAIN, Sampler.REJECTION, Sampler.ASSIGNMENT);

  private record Estimate(double mean, double variance) {}

  @ParameterizedTest
  @MethodSource("org.svar4j.Stated#all")
  void everySamplerMatchesPlainAcceptReject(Stated scheme) {
    List<Estimate> plain =
        estimates(scheme.sampling(Sampler.PLAIN).draws(DRAWS).seed(1).run(), true);
    for (Sampler sampler : samplers(scheme)) {
      if (sampler != Sampler.PLAIN) {
        Draws draws = scheme.sampling(sampler).draws(DRAWS).seed(2 + sampler.ordinal()).run();
        assertThat(draws.effectiveDraws())
            .as("enough for the test to bite")
            .isGreaterThan(DRAWS / 50.0);
        assertThat(largestGap(plain, estimates(draws, true)))
            .as(sampler.name())
            .isLessThan(STANDARD_ERRORS);
      }
    }
  }

  /** The yardstick's own yardstick, since all samplers share the way that a try is proposed. */
  @Test
  void plainAcceptRejectMatchesTheTextbookAlgorithm() {
    TextbookTries tries = new TextbookTries(Fixtures.shortSample(), new Random(8));
    double[] weights = DoubleStream.generate(() -> 1.0 / DRAWS).limit(DRAWS).toArray();
    for (Stated scheme : List.of(Stated.VARYING_COUNT, Stated.OVERLAPPING)) {
      Draws plain = scheme.sampling(Sampler.PLAIN).draws(DRAWS).run();
      double[][] values =
          Stream.generate(tries::next)
              .filter(scheme.holds())
              .limit(DRAWS)
              .map(model -> features(model, plain.shocks().size()))
              .toArray(double[][]::new);
      assertThat(largestGap(estimates(values, weights, DRAWS), estimates(plain, true)))
          .isLessThan(STANDARD_ERRORS);
    }
  }

  @Test
  void assignmentWithoutItsWeightsWouldBeCaught() {
    for (Stated scheme : List.of(Stated.VARYING_COUNT, Stated.OVERLAPPING)) {
      Draws plain = scheme.sampling(Sampler.PLAIN).draws(DRAWS).seed(1).run();
      Draws weighted = scheme.sampling(Sampler.ASSIGNMENT).draws(DRAWS).seed(2).run();
      assertThat(largestGap(estimates(plain, true), estimates(weighted, false)))
          .isGreaterThan(2 * STANDARD_ERRORS);
    }
  }

  @ParameterizedTest
  @MethodSource("org.svar4j.Stated#all")
  void acceptedDrawsMeetEveryRestriction(Stated scheme) {
    for (Sampler sampler : samplers(scheme)) {
      Draws draws = scheme.sampling(sampler).draws(1000).run();
      assertThat(draws.size()).isEqualTo(1000);
      assertThat(
              LongStream.range(0, 1000)
                  .filter(j -> !scheme.holds().test(ByHand.of(draws.get(j))))
                  .toArray())
          .as("draws of %s that fail", sampler)
          .isEmpty();
    }
  }

  /** The converse: no try that meets the restrictions is turned down. */
  @ParameterizedTest
  @MethodSource("org.svar4j.Stated#all")
  void theLanguageAndAPredicateAcceptTheSameTries(Stated scheme) {
    Restrictions predicate =
        Restrictions.parse()
            .shocks(scheme.restrictions().shocks())
            .and("by hand", draw -> scheme.holds().test(ByHand.of(draw)));
    Draws expected =
        new Stated(scheme.name(), predicate, scheme.holds())
            .sampling(Sampler.PLAIN)
            .draws(300)
            .run();
    Draws actual = scheme.sampling(Sampler.PLAIN).draws(300).run();
    assertThat(actual.tries()).isEqualTo(expected.tries());
    assertThat(actual.get(299).impact()).isDeepEqualTo(expected.get(299).impact());
  }

  /** A sampler that is made for some problems only may refuse the others. */
  private static List<Sampler> samplers(Stated scheme) {
    return Stream.of(Sampler.values())
        .filter(sampler -> ALWAYS_APPLICABLE.contains(sampler) || accepts(scheme.sampling(sampler)))
        .toList();
  }

  private static boolean accepts(Sampling sampling) {
    try {
      sampling.check();
      return true;
    } catch (InputException refusal) {
      return false;
    }
  }

  private static double largestGap(List<Estimate> these, List<Estimate> those) {
    return IntStream.range(0, these.size())
        .mapToDouble(
            i ->
                Math.abs(these.get(i).mean - those.get(i).mean)
                    / Math.sqrt(these.get(i).variance + those.get(i).variance))
        .max()
        .orElseThrow();
  }

  private static List<Estimate> estimates(Draws draws, boolean weighted) {
    double[][] values = new double[DRAWS][];
    double[] weights = new double[DRAWS];
    for (int j = 0; j < DRAWS; j++) {
      values[j] = features(ByHand.of(draws.get(j)), draws.shocks().size());
      weights[j] = (weighted ? draws.weight(j) : 1) / DRAWS;
    }
    return estimates(values, weights, draws.effectiveDraws());
  }

  /**
   * The variance is the larger of those that the effective size and the weights themselves imply.
   */
  private static List<Estimate> estimates(
      double[][] values, double[] weights, double effectiveDraws) {
    List<Estimate> estimates = new ArrayList<>();
    for (int i = 0; i < values[0].length; i++) {
      double mean = 0;
      for (int j = 0; j < DRAWS; j++) {
        mean += weights[j] * values[j][i];
      }
      double spread = 0;
      double fromWeights = 0;
      for (int j = 0; j < DRAWS; j++) {
        double square = (values[j][i] - mean) * (values[j][i] - mean);
        spread += weights[j] * square;
        fromWeights += weights[j] * weights[j] * square;
      }
      estimates.add(new Estimate(mean, Math.max(spread / effectiveDraws, fromWeights)));
    }
    return estimates;
  }

  /** The impacts, their sizes and products, and the reduced form. */
  private static double[] features(ByHand model, int shocks) {
    DoubleStream.Builder features = DoubleStream.builder();
    for (int i = 0; i < 3; i++) {
      int next = (i + 1) % 3;
      for (int s = 0; s < shocks; s++) {
        double impact = model.irf(i, s, 0);
        features.add(impact).add(Math.abs(impact));
        features
            .add(impact * model.irf(next, s, 0))
            .add(impact * model.irf(i, (s + 1) % shocks, 0));
      }
      features.add(model.covariance(i, i)).add(model.covariance(i, next));
      features.add(model.coefficient(1, i, i)).add(model.coefficient(2, i, next));
      features.add(model.coefficient(1, i, 0) * model.coefficient(1, next, 0));
    }
    return features.build().toArray();
  }
}
