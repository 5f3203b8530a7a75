package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.kernel.plain.PlainBackend;
import org.svar4j.internal.kernel.routine.Rotations;

/** Draws, and the tries that they took, depend on the model, the seed and the sampler alone. */
class ReproducibilityTest {
  @ParameterizedTest
  @EnumSource(Sampler.class)
  void threadsAndBackendsChangeNoBit(Sampler sampler) {
    Sampling sampling = Stated.OVERLAPPING.sampling(sampler).draws(1100).seed(3);
    double[] expected = fingerprint(sampling.threads(1).run());
    for (String backend : Fixtures.backends()) {
      Draws draws = sampling.backend(backend).threads(3).run();
      assertThat(draws.backend()).isEqualTo(backend);
      assertThat(fingerprint(draws)).isEqualTo(expected);
    }
    assertThat(fingerprint(sampling.seed(4).run())).isNotEqualTo(expected);
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "REJECTION", "ASSIGNMENT"})
  void aShorterRunIsTheStartOfALongerOne(Sampler sampler) {
    Sampling sampling = Stated.OVERLAPPING.sampling(sampler);
    Draws longer = sampling.draws(2500).threads(2).run();
    for (int count : new int[] {1, 9, 130}) {
      assertSameDraws(sampling.draws(count).threads(7).run(), longer);
    }
  }

  /**
   * With unit covariance the impact is the rotation's column, so the search can be done by hand.
   */
  @ParameterizedTest
  @CsvSource({"PLAIN, 0, 400", "PLAIN, 0.99, 400", "REJECTION, 0.99, 400", "PLAIN, 0.9999995, 12"})
  void aDrawIsTheFirstTryOfItsStreamThatPasses(Sampler sampler, double bound, int count) {
    Draws draws =
        Fixtures.correlated(0)
            .identify(Restrictions.parse("irf(y, a) > " + bound))
            .sampler(sampler)
            .draws(count)
            .seed(5)
            .run();
    Rotations rotations = new Rotations(new PlainBackend().newKernels(), 2, 1, 1);
    Streams streams = new Streams(5, 1);
    long tries = 0;
    for (int draw = 0; draw < count; draw++) {
      double response = Double.NEGATIVE_INFINITY;
      for (int attempt = 0; response <= bound; attempt++, tries++) {
        streams.set(0, draw, attempt);
        rotations.draw(streams, 1);
        response = rotations.columns().get(0, 0, 0);
        response = sampler == Sampler.REJECTION ? Math.abs(response) : response;
      }
      assertThat(draws.get(draw).impact()[0][0]).isEqualTo(response);
    }
    assertThat(draws.tries()).isEqualTo(tries);
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "REJECTION", "ASSIGNMENT"})
  void aSpentBudgetKeepsExactlyTheDrawsThatItPaysFor(Sampler sampler) {
    Sampling sampling = Stated.OVERLAPPING.sampling(sampler);
    Draws prefix = sampling.draws(333).run();
    assertThat(sampling.draws(333).maxTries(prefix.tries()).run().isComplete()).isTrue();
    for (int threads : new int[] {1, 2, 9}) {
      for (int lacking = 0; lacking <= 1; lacking++) {
        Draws kept = sampling.draws(2000).maxTries(prefix.tries() - lacking).threads(threads).run();
        assertThat(kept.size()).isEqualTo(333 - lacking);
        assertThat(kept.tries()).isEqualTo(prefix.tries() - lacking);
        assertThat(kept.isComplete()).isFalse();
        assertThat(kept.warnings())
            .anyMatch(warning -> warning.contains(kept.size() + " of 2,000 draws"));
        assertSameDraws(kept, prefix);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "REJECTION", "ASSIGNMENT"})
  void restrictionsThatAreNeverMetEndAtTheBudget(Sampler sampler) {
    Draws draws =
        Fixtures.correlated(0.3)
            .identify(Restrictions.parse("irf(p, a) > 0", "irf(y, a) > 1.5"))
            .sampler(sampler)
            .maxTries(20_000)
            .run();
    assertThat(draws.size()).isZero();
    assertThat(draws.tries()).isEqualTo(20_000);
    assertThat(draws.rejections().get(0).restriction()).isEqualTo("irf(y, a) > 1.5");
    assertThat(draws.rejections().get(0).share()).isEqualTo(1);
    assertThatThrownBy(() -> draws.impulseResponses(1)).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> draws.summarize(draw -> 1)).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> draws.get(0)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  private static void assertSameDraws(Draws shorter, Draws longer) {
    for (int j = 0; j < shorter.size(); j++) {
      assertThat(shorter.get(j).impact()).isDeepEqualTo(longer.get(j).impact());
      assertThat(shorter.get(j).lagMatrix(2)).isDeepEqualTo(longer.get(j).lagMatrix(2));
    }
  }

  private static double[] fingerprint(Draws draws) {
    Bands responses = draws.impulseResponses(3);
    return new double[] {
      draws.tries(),
      draws.effectiveDraws(),
      draws.weight(1099),
      draws.get(1099).longRunResponse("r", "b"),
      responses.mean("p", "a", 3),
      responses.quantile("r", "b", 2, 0.16),
      draws.varianceDecomposition(2).mean("y", "b", 2)
    };
  }
}
