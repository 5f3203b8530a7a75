package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.svar4j.StoredJobs.sampling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.svar4j.internal.kernel.math.Elementary;

/**
 * Files of format 1, which every later release must read. Never write them again: a new format adds
 * its own.
 */
class StoredFormatTest {
  private static final Path GOLDEN = Path.of("src/test/resources/format-1");

  @TempDir Path folder;

  private final AtomicLong calls = new AtomicLong();

  @BeforeAll
  static void needsTheBitsOfTheFiles() {
    assumeTrue(Elementary.FUSED, "the files were made with fused multiply-adds");
  }

  private double counted(Draw draw) {
    calls.incrementAndGet();
    return draw.response("r", "a", 0);
  }

  private Sampling conditional(int draws) {
    return StoredJobs.posterior()
        .identify(StoredJobs.SIGNS.and("r rises", draw -> counted(draw) > 0))
        .sampler(Sampler.REJECTION)
        .draws(draws);
  }

  @ParameterizedTest
  @EnumSource(names = {"REJECTION", "ASSIGNMENT", "GIBBS"})
  void savedRunsOpen(Sampler sampler) {
    Sampling sampling = sampling(sampler, 50);
    Draws opened =
        sampling.open(
            GOLDEN.resolve("saved-" + sampler.name().toLowerCase(Locale.ROOT) + ".svar4j"));
    assertThat(StoredJobs.answers(opened)).isEqualTo(StoredJobs.answers(sampling.run()));
  }

  /**
   * A file holds the chains' states, or sums of some replications, so these fail if a sweep or a
   * bootstrap changes.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "regimes-normal",
        "regimes-student",
        "bootstrap-residual",
        "bootstrap-wild",
        "bootstrap-block"
      })
  void savedChainsAndBootstrapsOpen(String name) {
    Sampling sampling = StoredJobs.named(name);
    Draws opened = sampling.open(GOLDEN.resolve("saved-" + name + ".svar4j"));
    Draws fresh = sampling.run();
    assertThat(opened.warnings()).isEqualTo(fresh.warnings());
    assertThat(opened.size()).isEqualTo(50);
    assertThat(opened.get(49).impact()).isDeepEqualTo(fresh.get(49).impact());
  }

  @Test
  void aCheckpointSparesTheSearchAndShardsTheSummaryToo() throws IOException {
    Sampling sampling = conditional(10_240);
    Draws whole = sampling.run();
    double median = whole.summarize(this::counted).quantile(0.5);
    Path checkpoint = Files.copy(GOLDEN.resolve("checkpoint.svar4j"), folder.resolve("checkpoint"));
    calls.set(0);
    assertThat(sampling.checkpoint(checkpoint).run().tries()).isEqualTo(whole.tries());
    Draws merged =
        sampling.merge(List.of(GOLDEN.resolve("shard-1.svar4j"), GOLDEN.resolve("shard-2.svar4j")));
    assertThat(merged.summarize(this::counted).quantile(0.5)).isEqualTo(median);
    assertThat(calls.get()).isLessThan(4000);
  }
}
