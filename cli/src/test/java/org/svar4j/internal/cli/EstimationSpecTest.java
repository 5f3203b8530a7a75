package org.svar4j.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimationSpecTest {
  private static final Path EXAMPLE = Project.ROOT.resolve("examples/dsge-estimation.toml");

  @TempDir Path out;

  private double cell(String table, String keys, String column) throws IOException {
    List<String> lines = Files.readAllLines(out.resolve(table + ".csv"));
    List<String> header = List.of(lines.get(0).split(",", -1));
    assertThat(lines).allSatisfy(line -> assertThat(line.split(",", -1)).hasSameSizeAs(header));
    List<String> found = lines.stream().filter(line -> line.startsWith(keys + ",")).toList();
    assertThat(found).as(keys).hasSize(1);
    String cell = found.get(0).split(",", -1)[header.indexOf(column)];
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }

  @Test
  void theSmoothedShocksPriceTheSimulatedPortfolios() throws IOException {
    Outcome.ofRun(
            EXAMPLE,
            out,
            "dsge.order=1",
            "inference.method='smooth'",
            "inference.sweeps=50000",
            "dsge.measurement_errors={dy=0.002, pi=0.0005, r=0.0005}",
            "parameters.kappa=0.051",
            "pricing.components=2",
            "pricing.discount_factor='d'",
            "output.variables=['pi']")
        .assertDone();
    // testdata/README.md has the truth, for shocks of unit variance.
    assertThat(0.008 * cell("betas", "shocks,p6,e_g", "estimate")).isCloseTo(3.5, within(0.7));
    assertThat(Files.readString(out.resolve("betas.csv"))).startsWith("factors,asset,factor,");
    assertThat(cell("prices", "shocks,joint,e_g", "estimate") / 0.008).isCloseTo(0.5, within(0.3));
    assertThat(cell("prices", "components,pc2 alone,pc2", "average_r_squared")).isBetween(0.0, 1.0);
    assertThat(cell("spreads", "shocks,cyclical,unexplained return", "estimate"))
        .isCloseTo(0, within(0.3));
    assertThat(cell("correlations", "discount_factor,d,e_d", "correlation")).isGreaterThan(0.3);
    assertThat(cell("persistence", "discount_factor,d,lag", "estimate"))
        .isCloseTo(0.9, within(0.15));
    assertThat(cell("variables", "pi,1990Q2", "estimate")).isCloseTo(0.011442, within(0.001));
    assertThat(cell("parameters", "kappa", "estimate")).isEqualTo(0.051);
    assertThat(cell("shocks", "e_r,2000Q1", "q50")).isNaN();
    JsonNode record = new Results(out).record();
    // Dynare's density at kappa = 0.05, and the change in its gamma prior of shape 4 and rate 40.
    assertThat(record.get("log_prior").asDouble())
        .isCloseTo(21.34490383729 + 3 * Math.log(1.02) - 0.04, within(1e-9));
    assertThat(record.get("data")).hasSize(3);
  }

  private Outcome sample(String... more) {
    Stream<String> brief =
        Stream.of(
            "data.sample='..1992Q4'",
            "inference.sweeps=96",
            "inference.chains=8",
            "dsge.normal_priors={phi=[0.1, 0]}",
            "output.tables=['parameters', 'trace']");
    return Outcome.ofRun(
        EXAMPLE, out, Stream.concat(brief, Stream.of(more)).toArray(String[]::new));
  }

  @Test
  void shortChainsSayThatTheyHaveNotConverged() throws IOException {
    Outcome outcome = sample("--threads=1", "--resume", "--checkpoint-every=0.01").assertDone();
    assertThat(outcome.err()).contains("starts afresh", "have not converged");
    assertThat(outcome.out()).contains("R-hat", "hamiltonian", "stderr dy");
    assertThat(new Results(out).fileNames()).doesNotContain(CheckpointOptions.FILE_NAME);
    assertThat(cell("parameters", "phi", "prior_standard_deviation")).isEqualTo(0.1);
    assertThat(cell("trace", "phi,8,8", "value")).isPositive();
    JsonNode record = new Results(out).record();
    assertThat(record.path("stream_version").asInt()).isEqualTo(1);
    assertThat(record.get("tries").asInt()).isEqualTo(96);
    assertThat(record.get("draws").asInt()).isEqualTo(64);
    assertThat(record.get("r_hat").asDouble())
        .isGreaterThanOrEqualTo(cell("parameters", "phi", "r_hat"));
    assertThat(record.get("unsolved").has("indeterminate")).isTrue();

    Files.writeString(out.resolve(CheckpointOptions.FILE_NAME), "not a checkpoint");
    assertThat(sample("--resume").assertStatus(2).err()).contains(CheckpointOptions.FILE_NAME);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "inference.sampler='single_site' | inference.sampler applies only with",
        "inference.sweeps=100 | inference.sweeps applies only with",
        "inference.warm_up=10 | inference.warm_up applies only with",
        "inference.chains=8 | inference.chains applies only with",
        "dsge.order=2 | second-order",
        "output.tables=['spreads'] | has no table"
      })
  void smoothingRefusesWhatItCannotUse(String option, String phrase, @TempDir Path folder)
      throws IOException {
    Outcome.ofRun(smoothing(folder, UnaryOperator.identity()), out, option).assertBadInput(phrase);
  }

  @Test
  void noSpreadMeansNoTableOfSpreads(@TempDir Path folder) throws IOException {
    Outcome.ofRun(smoothing(folder, UnaryOperator.identity()), out).assertDone();
    assertThat(new Results(out).fileNames()).contains("prices.csv").doesNotContain("spreads.csv");
  }

  private static String withIdleShock(String model) {
    return model.replace("varexo e_g", "varexo e_off e_g").replace("+ e_d;", "+ e_d + e_off;");
  }

  @Test
  void aShockWithNoVarianceIsLeftOutOfThePricing(@TempDir Path folder) throws IOException {
    Path spec = smoothing(folder, EstimationSpecTest::withIdleShock);
    Outcome outcome = Outcome.ofRun(spec, out, "pricing.assets=['p1', 'p3', 'p6']").assertDone();
    assertThat(outcome.err()).contains("pricing leaves out", "e_off").doesNotContain("failed");
    assertThat(Files.readString(out.resolve("prices.csv"))).contains("e_g").doesNotContain("e_off");
    assertThat(cell("shocks", "e_off,2000Q1", "estimate")).isCloseTo(0, within(0.0));
  }

  @Test
  void aShockNamedConstantIsRefusedBeforeAnythingRuns(@TempDir Path folder) throws IOException {
    Path spec = smoothing(folder, model -> model.replace("e_d", "constant"));
    Outcome.of("check", spec).assertBadInput("cannot be named \"constant\"");
  }

  @Test
  void tooFewDatesForAllTheShocksAreRefusedBeforeAnythingRuns(@TempDir Path folder)
      throws IOException {
    Path spec = smoothing(folder, UnaryOperator.identity());
    Outcome.of("check", spec, "--set", "data.sample='1992Q1..1992Q3'")
        .assertBadInput("pricing.excess_returns");
  }

  @Test
  void aFailureOfThePricingKeepsEveryOtherTable(@TempDir Path folder) throws IOException {
    // This shock has a variance, but the data say nothing of it, so its estimate is always 0.
    Path spec =
        smoothing(
            folder,
            model ->
                model
                    .replace("varexo e_g", "varexo e_p e_g")
                    .replace("r(+1));", "r(+1)) + e_p;")
                    .replace("var e_g;", "var e_p = 1; var e_g;"));
    Outcome outcome = Outcome.ofRun(spec, out, "pricing.components=2").assertDone();
    assertThat(outcome.err()).contains("pricing failed for the factors \"shocks\"", "e_p");
    assertThat(new Results(out).record().get("warnings").toString()).contains("pricing failed");
    assertThat(new Results(out).fileNames())
        .contains("parameters.csv", "shocks.csv", "variables.csv")
        .doesNotContain("correlations.csv");
    assertThat(Files.readString(out.resolve("prices.csv")))
        .contains("components,joint")
        .doesNotContain("shocks,");
  }

  /** Writes a spec that smooths an edited copy of the example's model, and prices its shocks. */
  private static Path smoothing(Path folder, UnaryOperator<String> edit) throws IOException {
    String model = Files.readString(Project.ROOT.resolve("examples/models/new-keynesian.mod"));
    Files.writeString(folder.resolve("model.mod"), edit.apply(model));
    for (String name : List.of("simulated-new-keynesian.csv", "simulated-portfolios.csv")) {
      Files.copy(Project.ROOT.resolve("testdata").resolve(name), folder.resolve(name));
    }
    return Files.writeString(
        folder.resolve("spec.toml"),
        """
        model.kind = "dsge_estimation"
        dsge.file = "model.mod"
        data.file = "simulated-new-keynesian.csv"
        inference.method = "smooth"
        pricing.excess_returns = "simulated-portfolios.csv"
        """);
  }

  @Test
  void checkSaysWhatIsEstimated() {
    assertThat(Outcome.of("check", EXAMPLE).assertDone().out())
        .contains("stderr e_g", "stderr pi", "10,000 sweeps of 16 chains", "6 assets");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "dsge.order=3 | dsge.order",
        "parameters.kappa=3 | kappa starts at 3.0",
        "dsge.measurement_errors={pi=0} | fixed at 0",
        "inference.method='mode' | inference.sweeps applies only with",
        "inference.chains=3 | inference.chains",
        "dsge.normal_priors={bta=1} | beta",
        "dsge.normal_priors={beta=[]} | dsge.normal_priors",
        "dsge.measurement_errors={y=1} | observed variable",
        "dsge.error_shape=1 | dsge.error_shape",
        "variables.dy='dy' | varobs",
        "pricing.spreads={x=['p1', 'p9']} | p9",
        "pricing.assets=['p1'] | at least 3 assets",
        "pricing.discount_factor='sdf' | no variable",
        "output.variables=['gdp'] | output.variables",
        "--shard=1/2 | --shard"
      })
  void refusesBadSettingsBeforeDrawing(String option, String phrase) {
    Outcome.ofRun(EXAMPLE, out, option).assertBadInput(phrase);
  }
}
