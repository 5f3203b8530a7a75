package org.svar4j.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.svar4j.TimeSeries;
import org.svar4j.UncertaintyIndex;
import org.svar4j.UncertaintyIndexFit;

/** Specs of the uncertainty index. */
class UncertaintySpecTest {
  private static final Path EXAMPLE = Project.ROOT.resolve("examples/uncertainty-index.toml");

  @TempDir Path folder;

  private Outcome run(Path spec, String... options) {
    List<String> all = new ArrayList<>(List.of("inference.draws=30", "inference.warm_up=10"));
    all.addAll(List.of(options));
    return Outcome.ofRun(spec, folder.resolve("out"), all.toArray(String[]::new));
  }

  private Path spec(String body) throws IOException {
    return Files.writeString(
        folder.resolve("spec.toml"), body + "\n[model]\nkind = 'uncertainty_index'\n");
  }

  /** Returns the last cell of the rows that start with some keys. */
  private double[] values(String table, String keys) throws IOException {
    return Files.readAllLines(folder.resolve("out").resolve(table + ".csv")).stream()
        .skip(1)
        .filter(row -> row.startsWith(keys))
        .mapToDouble(row -> Double.parseDouble(row.substring(row.lastIndexOf(',') + 1)))
        .toArray();
  }

  @Test
  void aFilesOwnCodesGiveWhatTheApiComputes() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(Project.US_MACRO));
    lines.add(1, "Transform:,5,5,5,5,5,6,6,2,2,6,2,1");
    Path file = Files.write(folder.resolve("panel.csv"), lines);
    Path spec =
        spec(
            "data = { file = 'panel.csv', sample = '1960..' }\n"
                + "transformations = { realint = 2 }\n"
                + "groups = { '=real' = 'realgdp..realdpi' }");
    TimeSeries panel = TimeSeries.read(file).transformed(Map.of("realint", 2)).sample("1960..");
    UncertaintyIndexFit fit =
        UncertaintyIndex.of(panel)
            .group("real", List.of("realgdp..realdpi"))
            .maxFactors(2)
            .draws(30)
            .warmUp(10)
            .fit();

    run(spec, "model.horizons=[4, 1]", "model.max_factors=2", "--threads=3", "--backend=scalar")
        .assertDone();
    assertThatThrownBy(() -> UncertaintyIndex.of(TimeSeries.read(file)))
        .hasMessageContaining("'realgdp' still has its transformation code, 5");
    assertThat(panel.column("realgdp")[0]).isBetween(0.02, 0.025);
    assertThat(values("index", "")).isEqualTo(fit.index(4).column("index"));
    assertThat(values("indexes", "all,1,")).isEqualTo(fit.index(1).column("index"));
    assertThat(values("indexes", "'=real,4,")).isEqualTo(fit.index("real", 4).column("real"));
    assertThat(values("uncertainty", "cpi,1,")).isEqualTo(fit.uncertainties(1).column("cpi"));
    assertThat(values("predictors", "factor1,"))
        .isEqualTo(fit.predictors().orElseThrow().column("factor1"));
    assertThat(values("forecast_equations", "m1,m1(-2),"))
        .containsExactly(fit.coefficients("m1").get("m1(-2)"));
    assertThat(values("volatility", "factor1,scale,"))
        .containsExactly(fit.logVariance("factor1").scale().effectiveDraws());
    JsonNode record = new Results(folder.resolve("out")).record();
    assertThat(record.get("seed").asInt()).isEqualTo(1);
    assertThat(record.get("threads").asInt()).isEqualTo(3);
    assertThat(record.get("draws").asInt()).isEqualTo(30);
    assertThat(record.get("factors").asInt()).isEqualTo(fit.factorCount());
  }

  @Test
  void theExampleIsCheckedAndRuns() throws IOException {
    assertThat(Outcome.of("check", EXAMPLE).assertDone().out())
        .contains("12 series", "nominal", "10,000 for each series", "indexes.csv");
    assertThat(run(EXAMPLE).assertDone().out()).contains("2 factors", "1960Q3..2009Q3");
    assertThat(values("indexes", "nominal,4,")).hasSize(197);
  }

  @Test
  void variablesAreUsedAsWrittenBesideASecondPanel() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(Project.US_MACRO));
    lines.add(1, "Transform:,5,5,5,5,5,6,6,2,2,6,2,2");
    Files.write(folder.resolve("other.csv"), lines);
    Path spec =
        spec(
            "data = { file = '%s', sample = '1960..' }\n".formatted(Project.US_MACRO)
                + "variables = { growth = 'diff(log(realgdp))', prices = 'infl' }");

    run(spec, "model.also_factors_of='other.csv'", "model.factors=1").assertDone();
    assertThat(values("uncertainty", "")).hasSize(2 * 195);
    assertThat(values("predictors", "other_factor1,")).hasSize(199);
    assertThat(new Results(folder.resolve("out")).record().get("data")).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          model.horizons=0            | each from 1 to 2,000
          model.horizons=[]           | from 1 to 120 horizons
          model.max_factors=3         | remove it or model.max_factors
          model.factors=12            | from 0 to 11
          model.threshold='high'      | model.threshold
          groups.all=['cpi']          | stands for the whole panel
          groups.real=['realgpd']     | did you mean 'realgdp'
          transformations.cpi=9       | code of 'cpi' must be from 1 to 7
          transformations.realint=5   | realint
          variables.x='cpi'           | are used as they are written
          exogenous.x='cpi'           | no use in an uncertainty index
          data.sample='2005..'        | too few dates
          --threads=0                 | --threads
          --shard=1/2                 | runs in one go
          """)
  void badInputIsRefused(String option, String message) {
    run(EXAMPLE, option).assertBadInput(message);
    assertThat(folder.resolve("out/index.csv")).doesNotExist();
  }
}
