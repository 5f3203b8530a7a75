package org.svar4j.internal.replications.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.svar4j.internal.replications.uncertainty.Svar.ROLES;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.svar4j.TimeSeries;

/** The command on the simulated example and on the paper's data, and table A2's reference. */
class UncertaintyTest {
  private static final Path EXAMPLE = Path.of("../examples/simulated-uncertainty");
  private static final Path SHARED = Path.of("../../shared");
  private static final List<String> EXAMPLE_OPTIONS =
      List.of(
          "--macro-event=2111-06",
          "--crash=2127-10",
          "--crisis=2143-09",
          "--short-sample=..2142-12",
          "--draws=100",
          "--simulations=2");

  @TempDir Path folder;

  private final StringWriter errors = new StringWriter();

  @Test
  void theShippedFileIsWhatTheGeneratorWrites() throws IOException {
    SimulatedUncertainty.main(new String[] {folder.toString()});
    assertThat(folder.resolve(Uncertainty.FILE))
        .hasSameBinaryContentAs(EXAMPLE.resolve(Uncertainty.FILE));
  }

  @Test
  void restrictionsNarrowTheSetAroundTheSimulatedTruth() throws IOException {
    assertThat(run(exampleWithPanel(), EXAMPLE_OPTIONS)).as("%s", errors).isZero();
    assertThat(correlationOfTheIndex()).isGreaterThan(0.5);
    assertThat(cell("table3", "rebuilt_ip,macro,activity,12", "estimate")).isBetween(0.0, 1.0);
    assertThat(errors.toString()).contains("the starting series decide");
    for (int i = 0; i < ROLES.size(); i++) {
      String cell = ROLES.get(i) + ",activity,0";
      double lower = cell("set", "both," + cell, "lower");
      double upper = cell("set", "both," + cell, "upper");
      assertThat(Design.IMPACT.getEntry(1, i)).isBetween(lower, upper);
      assertThat(upper - lower)
          .isLessThan(
              cell("set", "signs," + cell, "upper") - cell("set", "signs," + cell, "lower"));
    }
    assertThat(cell("episodes", "macro_ip,financial,2127-10", "value")).isGreaterThan(5);
    assertThat(cell("shocks", "crash_dummies,financial,2127-10", "value"))
        .isCloseTo(0, within(1e-9));
    assertThat(cell("responses", "four_variables,crsp_excess_return,macro,0", "estimate")).isZero();
    assertThat(cell("responses", "recursive,activity,macro,0", "estimate")).isZero();
    assertThat(cell("table3", "macro_ip,macro,activity,max", "estimate"))
        .isGreaterThanOrEqualTo(cell("table3", "macro_ip,macro,activity,inf", "estimate"));
  }

  @ParameterizedTest
  @CsvSource({
    "--crash=1987-10, --crash: 1987-10 is not a month of 2101-07..2150-12",
    "--short-sample=..2101-09, --short-sample: too few rows",
    "--draws=5, --draws must be from 100"
  })
  void badOptionsAreNamed(String option, String message) {
    List<String> options = new ArrayList<>(EXAMPLE_OPTIONS);
    options.add(option);
    assertThat(run(EXAMPLE, options)).isEqualTo(2);
    assertThat(errors.toString()).contains(message).doesNotContain("Exception");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  @Tag("long")
  void thePapersData() throws IOException {
    JsonNode reference = reference();
    assertThat(run(SHARED.resolve("data"), List.of("--draws=1000", "--simulations=2"))).isZero();
    for (String system : List.of("macro_ip", "macro_employment", "real_ip")) {
      assertThat(cell("table3", system + ",financial,activity,max", "estimate"))
          .isCloseTo(reference.at("/" + system + "/fevd/max/1/2").asDouble(), within(1e-7));
    }
    assertThat(correlationOfTheIndex()).isGreaterThan(0.9);
    assertThat(cell("table2", "macro_ip,macro,financial,activity", "robust_statistic"))
        .isCloseTo(7.47, within(0.005));
    assertThat(cell("starts", "level_of_ip", "share_financial")).isCloseTo(0.05576, within(1e-5));
  }

  @Test
  void tableA2RecoversOneTruthAndNotAnother() {
    var simulation = new MonteCarlo(30, 1);
    for (String shock : List.of(Svar.MACRO, Svar.ACTIVITY)) {
      assertThat(simulation.cell(MonteCarlo.RECOVERY, shock, shock).getMean())
          .isBetween(0.88, 0.97);
      assertThat(simulation.cell(MonteCarlo.ROTATED, shock, shock).getMean()).isBetween(0.3, 0.55);
    }
  }

  @Test
  @Tag("long")
  void tableA2AgreesWithItsReference() throws IOException {
    JsonNode reference = reference().get("table_a2_simulated");
    var roots = new EigenDecomposition(Design.LAG);
    double largest =
        IntStream.range(0, 3)
            .mapToDouble(i -> Math.hypot(roots.getRealEigenvalue(i), roots.getImagEigenvalue(i)))
            .max()
            .orElseThrow();
    assertThat(largest).isCloseTo(reference.get("largest_root").asDouble(), within(1e-6));

    var simulation = new MonteCarlo(2_000, 1);
    // A direction of length rho, with noise of 1 / sqrt(T) on two sides: see docs/uncertainty.md.
    double rho = 0.007 / Math.hypot(0.007, 0.0425);
    assertThat(simulation.cell(MonteCarlo.RECOVERY, Svar.FINANCIAL, Svar.FINANCIAL).getMean())
        .isCloseTo(1 - 1 / (500 * rho * rho), within(0.01));
    for (int j = 0; j < ROLES.size(); j++) {
      String shock = ROLES.get(j);
      assertNear(
          simulation.cell(MonteCarlo.RECOVERY, shock, shock),
          reference.get("mean_absolute_correlation_with_true_shocks").get(j));
      assertNear(
          simulation.cell(MonteCarlo.ROTATED, shock, shock),
          reference.get("same_data_truth_rotated_60_degrees_in_M_Y").get(j));
      for (int i = 0; i < ROLES.size(); i++) {
        assertNear(
            simulation.cell("B", ROLES.get(i), shock), reference.get("mean_B").get(i).get(j));
      }
    }
  }

  /** The reference's means are of 500 other samples, and have an error of their own. */
  private static void assertNear(SummaryStatistics actual, JsonNode expected) {
    double errorOfGap = Math.sqrt(actual.getVariance() * (1.0 / actual.getN() + 1.0 / 500));
    assertThat(actual.getMean()).isCloseTo(expected.asDouble(), within(3 * errorOfGap));
  }

  private static JsonNode reference() throws IOException {
    assumeTrue(Files.isDirectory(SHARED), "needs the replication material in ../shared");
    return new ObjectMapper().readTree(SHARED.resolve("reference/uncertainty.json").toFile());
  }

  /** Adds a panel of random walks whose steps grow with the example's macro uncertainty. */
  private Path exampleWithPanel() throws IOException {
    Path data = Files.createDirectory(folder.resolve("data"));
    TimeSeries example =
        TimeSeries.read(
            Files.copy(EXAMPLE.resolve(Uncertainty.FILE), data.resolve(Uncertainty.FILE)));
    double[] uncertainty = example.column("macro_uncertainty");
    double[][] steps = Normals.matrix(uncertainty.length, 6, 1);
    double[] levels = new double[6];
    var text = new StringBuilder("sasdate,a,b,c,d,e,f\nTransform:,2,2,2,2,2,2\n");
    for (int t = 0; t < steps.length; t++) {
      text.append(example.dates().get(t));
      for (int j = 0; j < levels.length; j++) {
        levels[j] += StrictMath.exp(10 * (uncertainty[t] - 0.65)) * steps[t][j];
        text.append(',').append(levels[j]);
      }
      text.append('\n');
    }
    Files.writeString(data.resolve(RebuiltIndex.FILE), text);
    return data;
  }

  private double correlationOfTheIndex() {
    TimeSeries index = TimeSeries.read(folder.resolve("out/index.csv"));
    return MonteCarlo.correlation(index.column("published"), index.column("one_month"));
  }

  private int run(Path data, List<String> options) {
    List<String> args = new ArrayList<>(List.of(data.toString(), "--out=" + folder.resolve("out")));
    args.addAll(options);
    var summary = new PrintWriter(new StringWriter());
    return new Uncertainty()
        .run(summary, new PrintWriter(errors, true), args.toArray(String[]::new));
  }

  /** Returns a cell of the first row that starts with the keys. */
  private double cell(String table, String keys, String column) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("out/" + table + ".csv"));
    int place = List.of(lines.get(0).split(",")).indexOf(column);
    String row =
        lines.stream().filter(line -> line.startsWith(keys + ",")).findFirst().orElseThrow();
    return Double.parseDouble(row.split(",")[place]);
  }
}
