package org.svar4j.internal.bench.gate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.svar4j.internal.bench.Commands;

/** bench/gate --compare, through its command line. */
class CompareTest {
  @TempDir Path folder;
  private final StringWriter output = new StringWriter();

  @ParameterizedTest
  @CsvSource({
    "avgt, 100, ns/op, 109, ns/op, 0",
    "avgt, 100, ns/op, 111, ns/op, 1",
    "avgt, 2, ms/op, 2100, us/op, 0",
    "ss, 2100, us/op, 0.003, s/op, 1",
    "thrpt, 1000, ops/s, 2, ops/ms, 0",
    "thrpt, 1000, ops/s, 800, ops/s, 1",
    "thrpt, 60, ops/min, 1, ops/s, 0"
  })
  void judgesAnyModeAndUnit(
      String mode, String old, String oldUnit, String now, String newUnit, int status)
      throws IOException {
    assertThat(
            compare(list(result("a", mode, old, oldUnit)), list(result("a", mode, now, newUnit))))
        .isEqualTo(status);
    assertThat(output.toString()).contains(status == 0 ? "Passed" : "SLOWER");
  }

  @ParameterizedTest
  @CsvSource({"0.6, 0", "0.4, 1", "-1, 2", "NaN, 2", "10%, 2"})
  void takesATolerance(String tolerance, int status) throws IOException {
    assertThat(compare(list(timed("a", 100)), list(timed("a", 150)), "--tolerance", tolerance))
        .isEqualTo(status);
  }

  @Test
  void reportsWhatOnlyOneFileHas() throws IOException {
    assertThat(
            compare(list(timed("a", 1), timed("gone", 1)), list(timed("added", 1), timed("a", 1))))
        .isZero();
    assertThat(output.toString())
        .containsPattern("gone.*only in the old")
        .containsPattern("added.*only in the new");
  }

  @Test
  void matchesByParametersInAnyOrder() throws IOException {
    String small =
        timed("a", 1).replace("\"params\": {", "\"params\": {\"n\": \"3\", \"p\": \"1\"");
    String large =
        timed("a", 50).replace("\"params\": {", "\"params\": {\"n\": \"9\", \"p\": \"1\"");
    String reordered =
        timed("a", 50).replace("\"params\": {", "\"params\": {\"p\": \"1\", \"n\": \"9\"");
    assertThat(compare(list(small, large), list(reordered, small))).isZero();
    assertThat(output.toString()).contains("2 compared");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gc.alloc.rate.norm", "·gc.alloc.rate.norm"})
  void catchesNewAllocation(String metric) throws IOException {
    IntFunction<String> allocating =
        bytes ->
            list(
                timed("a", 1)
                    .replace(
                        "\"params\"",
                        "\"secondaryMetrics\": {\""
                            + metric
                            + "\": {\"score\": "
                            + bytes
                            + "}}, \"params\""));
    assertThat(compare(allocating.apply(0), allocating.apply(1))).isZero();
    assertThat(compare(allocating.apply(0), allocating.apply(64))).isEqualTo(1);
    assertThat(output.toString()).contains("ALLOCATES MORE");
  }

  static Stream<Arguments> badFiles() {
    return Stream.of(
        Arguments.of("", "no list of results"),
        Arguments.of("[]", "no list of results"),
        Arguments.of("Benchmark,Mode\n", "line 1"),
        Arguments.of("[" + timed("a", 1), "not the JSON"),
        Arguments.of(list(timed("a", 1)) + list(timed("b", 1)), "not the JSON"),
        Arguments.of("[1]", "'benchmark'"),
        Arguments.of(list(timed("a", 0)), "positive number"),
        Arguments.of(list(result("a", "avgt", "\"NaN\"", "ns/op")), "positive number"),
        Arguments.of(list(result("a", "avgt", "1", "B/op")), "'B/op'"),
        Arguments.of(list(timed("a", 1), timed("a", 2)), "appears twice"),
        Arguments.of(list(timed("b", 1)), "share no benchmark"));
  }

  @ParameterizedTest
  @MethodSource("badFiles")
  void refusesABadFile(String text, String message) throws IOException {
    assertThat(compare(list(timed("a", 1)), text)).isEqualTo(2);
    assertThat(output.toString()).contains(message).doesNotContain("\tat ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsAFileWithAByteOrderMark(String encoding) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("marked.json"),
            "\uFEFF" + list(timed("größe", 7)),
            Charset.forName(encoding));
    assertThat(run("--compare", file.toString(), file.toString())).isZero();
    assertThat(output.toString()).contains("größe", "7.00");
  }

  @Test
  void namesAMissingFile() {
    String absent = folder.resolve("absent.json").toString();
    assertThat(run("--compare", absent, absent)).isEqualTo(2);
    assertThat(output.toString()).contains("absent.json does not exist");
  }

  private int compare(String old, String now, String... options) throws IOException {
    Stream<String> files =
        Stream.of(
            "--compare",
            Files.writeString(folder.resolve("old.json"), old).toString(),
            Files.writeString(folder.resolve("new.json"), now).toString());
    return run(Stream.concat(files, Arrays.stream(options)).toArray(String[]::new));
  }

  private int run(String... args) {
    PrintWriter writer = new PrintWriter(output, true);
    return Commands.of(new GateCommand()).setOut(writer).setErr(writer).execute(args);
  }

  private static String list(String... results) {
    return "[" + String.join(",", results) + "]";
  }

  private static String timed(String name, int nanos) {
    return result(name, "avgt", Integer.toString(nanos), "ns/op");
  }

  private static String result(String name, String mode, String score, String unit) {
    return """
        {"benchmark": "%s", "mode": "%s", "threads": 1, "params": {},
         "primaryMetric": {"score": %s, "scoreError": "NaN", "scoreUnit": "%s"}}
        """
        .formatted(name, mode, score, unit);
  }
}
