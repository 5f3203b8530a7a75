package org.svar4j.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DsgeSpecTest {
  private static final Path GROWTH = Project.ROOT.resolve("examples/models/growth.mod");
  private static final Path KEYNESIAN = Project.ROOT.resolve("examples/models/new-keynesian.mod");

  @TempDir Path folder;

  /** The first number after the keys of a row. */
  private double cell(String table, String keys) throws IOException {
    String row =
        Files.readAllLines(folder.resolve("out").resolve(table)).stream()
            .filter(line -> line.startsWith(keys + ","))
            .findFirst()
            .orElseThrow();
    return Double.parseDouble(row.substring(keys.length() + 1).split(",")[0]);
  }

  private Outcome run(Path file, String... options) {
    return Outcome.ofRun(file, folder.resolve("out"), options);
  }

  @Test
  void modelFileRunsWithoutASpec() throws IOException {
    run(GROWTH).assertDone();
    double k = Math.pow(0.36 * 0.99, 1 / 0.64);
    assertThat(Files.readString(folder.resolve("out/rule.csv")))
        .startsWith("variable,term,value\n");
    assertThat(Files.readString(folder.resolve("out/correlations.csv")))
        .startsWith("variable,other,correlation\n");
    assertThat(cell("rule.csv", "k,steady_state")).isCloseTo(k, within(1e-14));
    assertThat(cell("rule.csv", "k,ghs2")).isCloseTo(0, within(1e-14));
    assertThat(cell("rule.csv", "k,k(-1)")).isCloseTo(0.36, within(1e-13));
    assertThat(cell("rule.csv", "k,k(-1)*e")).isCloseTo(0.00288, within(1e-14));
    assertThat(cell("rule.csv", "k,k(-1)*k(-1)")).isCloseTo(-0.36 * 0.64 / k, within(1e-12));
    assertThat(cell("irf.csv", "e,z,1")).isCloseTo(0.0076, within(1e-15));
    assertThat(cell("autocorrelations.csv", "z,2")).isCloseTo(0.9025, within(1e-12));
    assertThat(folder.resolve("out/simulation.csv")).doesNotExist();
  }

  @Test
  void specSetsParametersMacrosAndASimulation() throws IOException {
    Files.writeString(
        folder.resolve("ar.mod"),
        """
        var @{name}; varexo e; parameters a; a = 0.1;
        model; @{name} = a*@{name}(-1) + e; end; shocks; var e = @{sizes[2]}; end;
        plot(1:3)
        """);
    Path spec =
        Files.writeString(
            folder.resolve("ar.toml"),
            """
            model.kind = "dsge"
            dsge = { file = "ar.mod", order = 1, periods = 2 }
            parameters.a = 0.5
            macros = { name = "y", sizes = [1, 4.0] }
            """);
    assertThat(run(spec).assertDone().err()).contains("ar.mod, line 3: skipped MATLAB code");
    assertThat(new Results(folder.resolve("out")).record().path("stream_version").asInt())
        .isEqualTo(1);
    assertThat(cell("irf.csv", "e,y,1")).isEqualTo(1);
    assertThat(cell("simulation.csv", "y,2"))
        .isNotZero()
        .isCloseTo(
            0.5 * cell("simulation.csv", "y,1") + cell("simulation.csv", "e,2"), within(1e-14));
  }

  @Test
  void recordHasTheChecksumsOfIncludedFiles() throws IOException {
    Path part = Files.copy(GROWTH, folder.resolve("part.mod"));
    run(Files.writeString(folder.resolve("whole.mod"), "@#include \"part.mod\"")).assertDone();
    assertThat(Files.readString(folder.resolve("out/run.json")))
        .contains("\"part.mod\"", DataFile.of("part.mod", part).sha256());
  }

  @Test
  void checkSolvesAndDescribes() {
    assertThat(Outcome.of("check", KEYNESIAN).assertDone().out())
        .contains("pi(-3)", "7 unstable", "order 2, pruned");
  }

  @Test
  void faultsLeaveNoTables() throws IOException {
    run(KEYNESIAN, "parameters.phi_pi=0.3", "parameters.phi_y=0")
        .assertBadInput("indeterminate", "6 roots", "7 forward-looking");
    run(GROWTH, "parameters.rho=1.2").assertBadInput("explosive", "3 roots", "2 forward-looking");
    run(GROWTH, "dsge.order=3").assertBadInput("dsge.order");
    run(GROWTH, "data.file=\"x.csv\"").assertBadInput("data.file has no use");
    run(GROWTH, "output.tables=[\"simulation\"]").assertBadInput("needs dsge.periods");
    run(folder.resolve("absent.mod")).assertBadInput("absent.mod");
    Path wrong = folder.resolve("wrong.mod");
    Files.writeString(wrong, Files.readString(GROWTH).replace("c = y - k;", "c = y;"));
    run(wrong).assertBadInput("wrong.mod", "equation 2 (line 21): 0.199");
    assertThat(folder.resolve("out/rule.csv")).doesNotExist();
  }

  @Test
  void modelWithoutShocksSkipsItsSimulation() throws IOException {
    Path still =
        Files.writeString(
            folder.resolve("still.mod"),
            "var x; model; x = 0.5*x(-1) + x(-1)^2; end; stoch_simul(order=2, periods=200);");
    assertThat(run(still).assertDone().err()).contains("skipped the simulation", "no shocks");
    assertThat(cell("rule.csv", "x,x(-1)")).isCloseTo(0.5, within(1e-14));
    assertThat(folder.resolve("out/simulation.csv")).doesNotExist();
    run(still, "output.tables=['simulation']").assertBadInput("needs a model with shocks");
  }
}
