package org.svar4j.internal.bench.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.svar4j.internal.bench.BenchException;
import org.svar4j.internal.bench.Commands;
import org.svar4j.internal.bench.Project;
import org.svar4j.internal.bench.jobs.WholeJob;
import org.svar4j.internal.bench.kernels.HotPath;

class FloorsTest {
  @TempDir Path folder;

  @Test
  void everyWorkloadHasACommittedFloor() throws IOException {
    List<Check> checks = Floors.read(Project.file("bench/floors.txt"), 8);
    assertThat(checks.stream().map(Check::workload))
        .containsAll(Arrays.stream(HotPath.values()).map(Commands::nameOf).toList())
        .containsAll(Arrays.stream(WholeJob.values()).map(Commands::nameOf).toList());
    assertThat(checks).doesNotHaveDuplicates().anyMatch(check -> check.quick() && check.isJob());
  }

  @ParameterizedTest
  @CsvSource({"8, 9", "4, 4.5", "2, 2"})
  void takesTheColumnOfTheLaneCount(int lanes, double floor) throws IOException {
    assertThat(Floors.read(file("qr 6 yes 9 4.5 2  # why"), lanes))
        .containsExactly(new Check("qr", 6, true, floor));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "qr 6 yes 9 4",
        "qr 6 maybe 9 4 2",
        "qz 6 no 9 4 2",
        "qr - no 9 4 2",
        "example 4 no 2 2 2"
      })
  void namesTheLineOfABadRow(String row) throws IOException {
    Path file = file(row);
    assertThatThrownBy(() -> Floors.read(file, 8))
        .isInstanceOf(BenchException.class)
        .hasMessageContaining("line 2");
  }

  private Path file(String row) throws IOException {
    return Files.writeString(folder.resolve("floors.txt"), "# floors\n" + row + "\n");
  }
}
