package org.svar4j.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeteroskedasticitySpecTest {
  private static final Path EXAMPLE = Project.ROOT.resolve("examples/heteroskedastic.toml");

  @TempDir Path out;

  @Test
  void theExampleWritesItsTablesAndItsRecord() throws IOException {
    Outcome.ofRun(EXAMPLE, out, "inference.draws=2048").assertDone();
    JsonNode record = new Results(out).record();
    List<String> variances = Files.readAllLines(out.resolve("variances.csv"));
    String volcker =
        variances.stream()
            .filter(line -> line.startsWith("rate,1979Q4..1982Q4,"))
            .findAny()
            .orElseThrow();

    assertThat(record.get("sampler").asText()).isEqualTo("gibbs");
    assertThat(record.get("r_hat").asDouble()).isBetween(1.0, 1.05);
    assertThat(record.get("effective_draws").asDouble()).isBetween(200.0, 2048.0);
    assertThat(record.get("log_marginal_likelihood").asDouble()).isNegative();
    assertThat(record.get("log_marginal_likelihood_error").asDouble()).isBetween(0.001, 0.3);
    assertThat(variances)
        .hasSize(21)
        .startsWith("shock,regime,estimate,q05,q16,q50,q84,q95,r_hat,effective_draws");
    assertThat(Double.parseDouble(volcker.split(",")[2])).isBetween(2.5, 5.0);
    assertThat(Files.readAllLines(out.resolve("structural.csv")))
        .hasSize(17)
        .startsWith("shock,variable,estimate,q05,q16,q50,q84,q95,r_hat,effective_draws");
    assertThat(Files.readAllLines(out.resolve("degrees_of_freedom.csv"))).hasSize(2);
    assertThat(column(1).max()).hasValue(record.get("r_hat").asDouble());
    assertThat(column(0).min()).hasValue(record.get("effective_draws").asDouble());
  }

  /** Returns a column of all three tables of parameters, counted from the last. */
  private DoubleStream column(int fromEnd) throws IOException {
    List<String> rows = new ArrayList<>();
    for (String table : List.of("structural", "variances", "degrees_of_freedom")) {
      Files.readAllLines(out.resolve(table + ".csv")).stream().skip(1).forEach(rows::add);
    }
    return rows.stream()
        .map(row -> row.split(","))
        .mapToDouble(cells -> Double.parseDouble(cells[cells.length - 1 - fromEnd]));
  }

  @Test
  void checkAndRunSayOnceThatNothingIsIdentified(@TempDir Path folder) throws IOException {
    Files.copy(Project.US_MACRO, folder.resolve("data.csv"));
    Path spec =
        Files.writeString(
            folder.resolve("flat.toml"),
            """
            data.file = "data.csv"
            variables = { unemp = "unemp", rate = "tbilrate" }
            model.lags = 1
            identification = { method = "heteroskedasticity", breaks = [] }
            inference.draws = 64
            output.tables = ["variances", "report"]
            """);
    String warning = "nothing identifies the shocks";

    assertThat(Outcome.of("check", spec).assertDone().err()).containsOnlyOnce(warning);
    assertThat(Outcome.ofRun(spec, out).assertDone().err())
        .containsOnlyOnce(warning)
        .doesNotContain("too alike");
    assertThat(new Results(out).record().get("warnings").toString()).contains(warning);
    assertThat(Files.readAllLines(out.resolve("variances.csv")).get(1)).endsWith(",,");
  }

  @Test
  void aBareSpecGetsItsPriorAndEveryTable(@TempDir Path folder) throws IOException {
    Files.copy(Project.US_MACRO, folder.resolve("data.csv"));
    Path spec =
        Files.writeString(
            folder.resolve("bare.toml"),
            """
        data.file = "data.csv"
        variables = { unemp = "unemp", rate = "tbilrate" }
        model.lags = 2
        identification = { method = "heteroskedasticity", breaks = ["1979Q4", "1983Q1"], shocks = ["real", "monetary"] }
        inference.draws = 64
        forecast.periods = 2
        """);
    Outcome.ofRun(spec, out).assertDone();
    JsonNode record = new Results(out).record();

    assertThat(record.at("/spec/model/prior").asText()).isEqualTo("sims-zha");
    assertThat(record.get("warnings").toString())
        .contains("too few draws to estimate the marginal likelihood");
    assertThat(new Results(out).table("irf.csv").get("monetary", "rate", 0, "q05")).isPositive();
    assertThat(out.toFile().list())
        .contains("history.csv", "shocks.csv", "forecast.csv", "structural.csv", "variances.csv")
        .doesNotContain("degrees_of_freedom.csv");
  }

  @Test
  void thePapersSpecRuns() throws IOException {
    Outcome.ofRun(Project.shared("specs/vfci-bvar.toml"), out, "inference.draws=2048").assertDone();

    assertThat(new Results(out).table("irf.csv").get("vfci", "fedfunds", 8, "q50"))
        .isCloseTo(-0.205, within(0.015));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      identification.breaks=['1959Q3']              | the sample left after the lags is 1960Q1..2009Q3
      identification.degrees_of_freedom=1           | identification.degrees_of_freedom: the degrees of freedom must be more than 2
      identification.degrees_of_freedom='fat'       | estimate
      identification.shock_size='big'               | identification.shock_size: expected
      identification.restrictions=['irf(rate,a)>0'] | takes no restrictions
      identification.order=['rate']                 | applies only with
      identification.method='recursive'             | identification.breaks applies only with
      model.prior='flat'                            | model.prior: identification through heteroskedasticity needs
      model.prior={kind='sims-zha', tightnes=1}     | Did you mean tightness
      model.prior={kind='sims-zha', scale={ouput=1}}| output
      inference.stable_only=true                    | cannot keep to stable draws
      inference.method='point'                      | posterior
      inference.sampler='rejection'                 | needs the gibbs sampler
      """)
  void badSettingsAreExplained(String setting, String message) {
    Outcome.ofRun(EXAMPLE, out, setting).assertBadInput(message);
  }

  @Test
  void otherMethodsTakeThePriorButNotItsStructuralPart() {
    Outcome.ofRun(Project.EXAMPLE, out, "model.prior='sims-zha'", "inference.draws=64")
        .assertDone();
    Outcome.ofRun(Project.EXAMPLE, out, "model.prior={kind='sims-zha', structural_sd=1}")
        .assertBadInput("structural_sd", "no effect");
    Outcome.ofRun(Project.EXAMPLE, out, "output.tables=['variances']")
        .assertBadInput("variances needs identification.method");
  }
}
