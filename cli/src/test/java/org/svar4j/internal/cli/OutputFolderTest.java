package org.svar4j.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
  @TempDir Path folder;

  @Test
  void aFailureWhileWritingLeavesTheEarlierResultsAlone() throws IOException {
    Files.writeString(folder.resolve("irf.csv"), "earlier");
    Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
    files.put("irf.csv", out -> out.write("later"));
    files.put(
        "run.json",
        out -> {
          throw new IOException("No space left on device");
        });

    try (var claimed = OutputFolder.claim(folder)) {
      assertThatThrownBy(() -> claimed.publish(files))
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContaining("No space left");
    }

    assertThat(new Results(folder).fileNames()).containsExactly("irf.csv");
    assertThat(folder.resolve("irf.csv")).hasContent("earlier");
  }

  @Test
  void clearsUpAfterARunThatWasKilled() throws IOException {
    for (String name : new String[] {".svar4j.lock", ".irf.csv.part", ".fevd.csv.part"}) {
      Files.writeString(folder.resolve(name), "left over");
    }

    try (var claimed = OutputFolder.claim(folder)) {
      claimed.publish(Map.of("irf.csv", out -> out.write("new")));
    }

    assertThat(new Results(folder).fileNames()).containsExactly("irf.csv");
    assertThat(folder.resolve("irf.csv")).hasContent("new");
  }
}
