package org.svar4j.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A seed gives the same bytes however the work is done. */
class ReproducibilityTest {
  /** Enough that the quantiles come from merged summaries, and a multiple of no block size. */
  private static final String DRAWS = "inference.draws=100_003";

  @TempDir static Path baseline;
  @TempDir Path folder;

  @BeforeAll
  static void runOnOneScalarThread() {
    Outcome.ofRun(Project.EXAMPLE, baseline, DRAWS, "--threads=1", "--backend=scalar").assertDone();
  }

  @ParameterizedTest
  @CsvSource({"scalar, 2", "scalar, 5", "vector, 1", "vector, 2", "vector, 5"})
  void onAnyBackEndAndThreadCount(String backend, int threads) throws IOException {
    Outcome.ofRun(Project.EXAMPLE, folder, DRAWS, "--threads=" + threads, "--backend=" + backend)
        .assertDone();

    assertSameTablesFrom(backend);
  }

  static IntStream lanesOfThisCpu() {
    var jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    int bytes = Integer.parseInt(jvm.getVMOption("MaxVectorSize").getValue());
    return IntStream.of(2, 4, 8).filter(lanes -> lanes * Double.BYTES <= bytes);
  }

  @ParameterizedTest
  @MethodSource("lanesOfThisCpu")
  void atAnyLaneCount(int lanes) throws Exception {
    var jvmFlags = List.of(Child.VECTOR_MODULE, "-XX:MaxVectorSize=" + lanes * Double.BYTES);

    runInNewJvm(jvmFlags, "vector");

    assertSameTablesFrom("vector");
    assertThat(Child.jvm(folder, jvmFlags, "backends").finish().out()).contains(lanes + " lanes");
  }

  @Test
  void withoutTheVectorModuleAndInAnotherLocale() throws Exception {
    runInNewJvm(List.of("-Duser.language=tr", "-Duser.country=TR"), "auto");

    assertSameTablesFrom("scalar");
  }

  @Test
  void butNotWithAnotherSeed() throws IOException {
    Outcome.ofRun(Project.EXAMPLE, folder, DRAWS, "inference.seed=1960").assertDone();

    assertThat(Files.mismatch(folder.resolve("irf.csv"), baseline.resolve("irf.csv"))).isPositive();
  }

  private void runInNewJvm(List<String> jvmFlags, String backend)
      throws IOException, InterruptedException {
    String[] args = Outcome.runArguments(Project.EXAMPLE, folder, DRAWS, "--backend=" + backend);
    Child.jvm(folder, jvmFlags, args).finish().assertDone();
  }

  private void assertSameTablesFrom(String backend) throws IOException {
    var record = new Results(folder).record();
    assertThat(record.get("backend").asText()).isEqualTo(backend);
    assertThat(record.get("tries")).isEqualTo(new Results(baseline).record().get("tries"));
    for (String table : List.of("irf.csv", "fevd.csv")) {
      assertThat(folder.resolve(table)).hasSameBinaryContentAs(baseline.resolve(table));
    }
  }
}
