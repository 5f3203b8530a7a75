package org.svar4j.internal.models.heteroskedastic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.svar4j.internal.kernel.Batch.TILE;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.svar4j.internal.kernel.Backends;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.models.prior.SimsZhaDummies;
import org.svar4j.internal.models.reducedform.Dataset;
import org.svar4j.internal.models.reducedform.Regressors;

class RegimeLogsTest {
  private static final int SHOCKS = 2;

  /** Each remainder of the two foldings comes three times. */
  private static final int[] LENGTHS = IntStream.rangeClosed(3, 14).toArray();

  private static final int DATES = Arrays.stream(LENGTHS).sum();

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(strings = {"scalar", Backends.AUTO})
  void foldedProductsGiveThePlainSumOfLogs(String backend) {
    Batch squares = Batch.of(DATES, SHOCKS, TILE);
    Batch floors = Batch.of(LENGTHS.length, SHOCKS, TILE);
    var kernels = Backends.choose(backend, 1e15).backend().newKernels();
    RegimeLogs logs = new RegimeLogs(kernels, model(), squares, floors);
    // The second round finds the first one's products in the workspace.
    for (int round = 0; round < 2; round++) {
      fill(squares, () -> Math.exp(3 * random.nextGaussian()));
      fill(floors, random::nextDouble);
      logs.compute();

      for (int lane = 0; lane < TILE; lane++) {
        for (int shock = 0; shock < SHOCKS; shock++) {
          int date = 0;
          for (int regime = 0; regime < LENGTHS.length; regime++) {
            double sum = 0;
            for (int i = 0; i < LENGTHS[regime]; i++) {
              sum += Math.log(squares.get(lane, date++, shock) + floors.get(lane, regime, shock));
            }
            assertThat(logs.values().get(lane, regime, shock))
                .as("a regime of %d dates", LENGTHS[regime])
                .isCloseTo(sum, within(1e-13));
          }
        }
      }
    }
  }

  private static void fill(Batch batch, DoubleSupplier values) {
    Arrays.setAll(batch.data(), i -> values.getAsDouble());
  }

  private Equations model() {
    double[][] rows =
        Stream.generate(() -> random.doubles(SHOCKS).toArray())
            .limit(DATES + 1)
            .toArray(double[][]::new);
    double[][] constant =
        Stream.generate(() -> new double[] {1}).limit(DATES + 1).toArray(double[][]::new);
    Dataset data = new Dataset(new Regressors(SHOCKS, 1, 1), rows, constant);
    int[] breaks = Arrays.copyOf(LENGTHS, LENGTHS.length - 1);
    Arrays.parallelPrefix(breaks, Integer::sum);
    double[] ones = {1, 1};
    var dummies = new SimsZhaDummies(3, 0.5, ones, 5, 1).on(data, new double[] {1}, true);
    return new Equations(
        data.regressorRows(),
        data.outcomes(),
        breaks,
        new StructuralPrior(dummies.rows(), new double[SHOCKS], ones),
        new Tails(3, false));
  }
}
