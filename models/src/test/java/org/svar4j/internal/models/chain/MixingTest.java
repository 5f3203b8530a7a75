package org.svar4j.internal.models.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.svar4j.internal.kernel.Batch;

class MixingTest {
  private static final int GROUPS = 8;

  /** An AR(1) with coefficient r has (1 - r) / (1 + r) effective draws for each step. */
  @ParameterizedTest
  @CsvSource({"0, 64", "0.5, 64", "0.5, 5000", "0.9, 1000", "0.99, 20000"})
  void efficiencyIsThatOfAnAutoregression(double root, int length) {
    Mixing mixing = Mixing.of(autoregressions(root, length, chain -> 0));
    double exact = (1 - root) / (1 + root);
    assertThat(mixing.efficiency()).isBetween(0.8 * exact, 1.2 * exact);
    assertThat(mixing.rHat()).isLessThan(Gibbs.POOR_R_HAT);
  }

  @Test
  void aNarrowSpreadFarFromZeroIsNotLost() {
    Mixing near = Mixing.of(autoregressions(0.5, 200, chain -> 0));
    Mixing far = Mixing.of(autoregressions(0.5, 200, chain -> 1e9));
    assertThat(far.efficiency()).isCloseTo(near.efficiency(), within(1e-4));
  }

  @Test
  void chainsInSeparateRegionsAreWorthAboutOneDrawEach() {
    int length = 1000;
    Mixing mixing = Mixing.of(autoregressions(0, length, chain -> chain % 2 == 0 ? 10 : -10));
    assertThat(mixing.rHat()).isGreaterThan(5);
    assertThat(mixing.efficiency() * length).isLessThan(2);
  }

  @Test
  void aCommonDriftShowsBetweenTheHalves() {
    Trace trace = new Trace(1, 100);
    double[] values = new double[Batch.TILE];
    for (int step = 0; step < 100; step++) {
      Arrays.fill(values, step);
      trace.record(values);
    }
    assertThat(Mixing.of(List.of(trace)).rHat()).isGreaterThan(1.5);
  }

  private static List<Trace> autoregressions(double root, int length, IntToDoubleFunction centre) {
    Random random = new Random(1992);
    List<Trace> traces = new ArrayList<>();
    for (int group = 0; group < GROUPS; group++) {
      Trace trace = new Trace(1, length);
      double[] state = DoubleStream.generate(random::nextGaussian).limit(Batch.TILE).toArray();
      double[] values = new double[Batch.TILE];
      for (int step = 0; step < length; step++) {
        for (int lane = 0; lane < Batch.TILE; lane++) {
          state[lane] = root * state[lane] + Math.sqrt(1 - root * root) * random.nextGaussian();
          values[lane] = state[lane] + centre.applyAsDouble(lane);
        }
        trace.record(values);
      }
      traces.add(trace);
    }
    return traces;
  }
}
