package org.svar4j.internal.models.heteroskedastic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Kernels;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.models.prior.Conjugate;
import org.svar4j.internal.models.prior.Evidence;
import org.svar4j.internal.models.prior.SimsZhaDummies;
import org.svar4j.internal.models.reducedform.Dataset;
import org.svar4j.internal.models.reducedform.Regressors;

/** Likelihoods and marginal likelihoods against exact ones. */
class DensityTest {
  private static final Path QUARTERS = Path.of("../../shared/data/vfci-quarterly.csv");
  private static final int N = 4;
  private static final int K = 17;

  @ParameterizedTest
  @MethodSource("org.svar4j.internal.models.heteroskedastic.JointDistributionTest#tails")
  void theBridgeAgreesWithTheLikelihoodsMeanOverThePrior(Tails tails) {
    TinyModel tiny = new TinyModel(2, tails);
    // The slopes are the prior's mean: far from it, a few draws would carry the reference.
    TinyModel.Data data =
        tiny.simulate(
            new TinyModel.Point(
                new double[][] {{0.75, 0}, {0.15, 0}},
                new double[][] {{1.5, 0}, {0.3, 0.8}},
                new double[][] {{1, 1, 1}, {1, 1, 1}},
                8));
    SummaryStatistics likelihoods = new SummaryStatistics();
    for (int draw = 0; draw < 600_000; draw++) {
      likelihoods.addValue(Math.exp(tiny.logLikelihood(tiny.draw(2), data)));
    }
    double error =
        likelihoods.getStandardDeviation() / likelihoods.getMean() / Math.sqrt(likelihoods.getN());

    assertThat(error).isLessThan(0.03);
    assertNear(bridge(tiny.equations(data), 256), 0.03, Math.log(likelihoods.getMean()), error);
  }

  @Test
  void theBridgeFindsTheConjugateDensity() {
    Random random = new Random(5);
    double[][] rows = new double[40][N];
    for (int t = 1; t < rows.length; t++) {
      for (int j = 0; j < N; j++) {
        rows[t][j] = rows[t - 1][j] + 0.01 * random.nextGaussian();
      }
    }
    Dataset data = withConstant(rows);

    assertNear(
        conjugateByBridge(data), 0.05, new Evidence(data).logMarginalLikelihood(dummies(data)), 0);
  }

  /** The hardest case: nothing is identified, and the draws lie close to a curved surface. */
  @Test
  void theBridgeFindsTheSecondRowOfTable8() throws IOException {
    assertNear(conjugateByBridge(withConstant(quarters())), 0.2, 1392.5793, 0);
  }

  /** Integrates the lag coefficients out of the precision matrices that a sweep uses. */
  @ParameterizedTest
  @CsvSource({"1, 1406.095789", "0, 1428.165806"})
  void theLikelihoodGivenTheStructuralMatrixIsExact(int lateness, double expected)
      throws IOException {
    Dataset data = withConstant(quarters());
    int[] breaks =
        IntStream.of(28, 67, 80, 108, 180, 192, 228).map(date -> date + lateness).toArray();
    Equations model =
        new Equations(data.regressorRows(), data.outcomes(), breaks, prior(data), Tails.NORMAL);
    double[] diagonal = {100, 300, 5, 1.5};
    Batch scales =
        Batch.shared(
                IntStream.range(0, 8)
                    .mapToObj(m -> new double[] {0.5 + m % 2})
                    .toArray(double[][]::new))
            .repeated(8, N);
    Batch precisions = Batch.of(N, (K + N) * (K + N), Batch.TILE);
    Kernels kernels = TinyModel.kernels();
    ShockLaw.of(kernels, model, Batch.of(model.observations(), N, Batch.TILE), precisions)
        .weigh(new Streams(0, Batch.TILE), scales, Batch.ZEROS);

    double sum = 0;
    for (int i = 0; i < N; i++) {
      Batch factor = Batch.of(K + N, K + N, Batch.TILE);
      kernels.cholesky(precisions.row(i).reshaped(K + N, K + N).transposed(), factor, 1);
      sum +=
          model.observations() * Math.log(diagonal[i] / Math.sqrt(2 * Math.PI))
              + Math.pow(diagonal[i] / 100, 2) / 2;
      for (int m = 0; m < 8; m++) {
        sum -= model.length(m) * Math.log(scales.get(0, m, i)) / 2;
      }
      for (int j = 0; j < K; j++) {
        sum -= Math.log(factor.get(0, j, j) / model.priorRoot()[j][j]);
      }
      double[][] corner = factor.block(K, K, N, N).transposed().read(0);
      double[] line =
          CommonOps_DDRM.extractColumn(new DMatrixRMaj(model.variableRoot()), i, null).data;
      for (double[] column : corner) {
        sum -= Math.pow(diagonal[i] * TinyModel.dot(column, line), 2) / 2;
      }
    }
    assertThat(sum).isCloseTo(expected, within(1e-6));
  }

  private static void assertNear(
      Bridge.Estimate estimate, double mostError, double expected, double itsError) {
    assertThat(estimate.standardError()).isBetween(1e-3, mostError);
    assertThat(estimate.logValue())
        .isCloseTo(expected, within(4 * Math.hypot(estimate.standardError(), itsError)));
  }

  /**
   * The conjugate prior is ours, with mean zero, times |det B|^n over its mean. So add n dates on
   * which everything is zero: the likelihood of each is |det B| (2 pi)^(-n/2). For standard normal
   * elements, det B is a product of chi variates with 1 to n degrees of freedom.
   */
  private static Bridge.Estimate conjugateByBridge(Dataset data) {
    double[][] x =
        Stream.of(data.regressorRows(), new double[N][K])
            .flatMap(Arrays::stream)
            .toArray(double[][]::new);
    double[][] y =
        Stream.of(data.outcomes(), new double[N][N])
            .flatMap(Arrays::stream)
            .toArray(double[][]::new);
    Bridge.Estimate estimate =
        bridge(new Equations(x, y, new int[0], prior(data), Tails.NORMAL), 512);
    double added = -N * N * Math.log(2 * Math.PI) / 2;
    for (int j = 1; j <= N; j++) {
      added += N * Math.log(100) + Math.log(j * (j + 2));
    }
    return new Bridge.Estimate(estimate.logValue() - added, estimate.standardError());
  }

  private static Bridge.Estimate bridge(Equations model, int steps) {
    Kernels kernels = TinyModel.kernels();
    Sweeper sweeper = new Sweeper(kernels, model, 7);
    List<Batch> states = new ArrayList<>();
    for (int group = 0; group < 8; group++) {
      for (int sweep = 0; sweep < 20 + steps; sweep++) {
        sweeper.sweep(group, sweep);
        if (sweep >= 20) {
          states.add(sweeper.cells().copy(Batch.TILE));
        }
      }
    }
    return Bridge.estimate(kernels, model, Reference.find(kernels, model), states, 7).orElseThrow();
  }

  private static Conjugate dummies(Dataset data) {
    return new SimsZhaDummies(3, 0.5, new double[] {0.01, 0.01, 0.01, 0.01}, 5, 1)
        .on(data, new double[] {1}, true);
  }

  private static StructuralPrior prior(Dataset data) {
    return new StructuralPrior(
        dummies(data).rows(), new double[N], new double[] {100, 100, 100, 100});
  }

  private static Dataset withConstant(double[][] rows) {
    return new Dataset(
        new Regressors(N, 4, 1),
        rows,
        Arrays.stream(rows).map(row -> new double[] {1}).toArray(double[][]::new));
  }

  private static double[][] quarters() throws IOException {
    assumeTrue(Files.exists(QUARTERS), "the shared data are absent");
    List<List<String>> lines =
        Files.readAllLines(QUARTERS).stream().map(line -> List.of(line.split(",", -1))).toList();
    return lines.stream()
        .skip(1)
        .map(
            line ->
                Stream.of("gdp", "core_pce", "vfci", "fedfunds")
                    .mapToDouble(name -> Double.parseDouble(line.get(lines.get(0).indexOf(name))))
                    .toArray())
        .map(row -> new double[] {Math.log(row[0]), Math.log(row[1]), row[2], row[3]})
        .toArray(double[][]::new);
  }
}
