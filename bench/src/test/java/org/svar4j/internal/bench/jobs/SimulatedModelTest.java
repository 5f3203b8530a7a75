package org.svar4j.internal.bench.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.svar4j.TimeSeries;
import org.svar4j.Var;
import org.svar4j.internal.bench.measure.Machine;

class SimulatedModelTest {
  private static final Pattern RESTRICTION =
      Pattern.compile("irf\\(y(\\d+), s(\\d+)\\) ([<>]) (?:0|irf\\(y(\\d+), s\\2\\))");

  @ParameterizedTest
  @CsvSource({"TIGHT_20, 20, 6, 60", "TIGHT_35, 35, 8, 105"})
  void theTruthMeetsEveryRestriction(
      TightModel tight, int variables, int shocks, int restrictions) {
    SimulatedModel model = new SimulatedModel(tight.size());
    assertThat(model.data().names()).hasSize(variables);
    assertThat(model.sampling().shocks()).hasSize(shocks);
    assertThat(model.restrictions()).hasSize(restrictions).doesNotHaveDuplicates();
    for (String text : model.restrictions()) {
      Matcher parts = RESTRICTION.matcher(text);
      assertThat(parts.matches()).as(text).isTrue();
      int shock = Integer.parseInt(parts.group(2)) - 1;
      double left = model.impact(Integer.parseInt(parts.group(1)) - 1, shock);
      double right =
          parts.group(4) == null ? 0 : model.impact(Integer.parseInt(parts.group(4)) - 1, shock);
      assertThat(left > right ? ">" : "<").as(text).isEqualTo(parts.group(3));
    }
  }

  @Test
  void leastSquaresRecoversTheTrueCovariance() {
    int n = 4;
    SimulatedModel model = new SimulatedModel(new SimulatedModel.Size(n, 2, 1, 2, 0));
    double[][] estimate = Var.of(model.data()).lags(2).leastSquares().covariance();
    for (int cell = 0; cell < n * n; cell++) {
      int i = cell / n;
      int j = cell % n;
      double truth =
          IntStream.range(0, n)
              .mapToDouble(shock -> model.impact(i, shock) * model.impact(j, shock))
              .sum();
      assertThat(estimate[i][j])
          .isCloseTo(truth, within(0.2 * Math.sqrt(estimate[i][i] * estimate[j][j])));
    }
  }

  @Test
  void writesTheSameDataAndRestrictions(@TempDir Path folder) throws IOException {
    Path spec = TightModel.TIGHT_35.write(folder);
    SimulatedModel model = new SimulatedModel(TightModel.TIGHT_35.size());
    assertThat(Files.readString(spec))
        .contains("tight_35.csv", "lags = 5")
        .contains(model.restrictions());
    assertThat(TimeSeries.read(folder.resolve("tight_35.csv")).column("y35"))
        .containsExactly(model.data().column("y35"));
  }

  @ParameterizedTest
  @EnumSource
  void everyWholeJobFindsItsDraws(WholeJob job) {
    assertThat(job.prepare(Machine.SCALAR, 1).run(50))
        .isNotEmpty()
        .allMatch(bands -> bands.horizon() >= 12);
  }
}
