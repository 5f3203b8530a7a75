package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.svar4j.Fixtures.assertRefused;
import static org.svar4j.StoredJobs.MANY;
import static org.svar4j.StoredJobs.answers;
import static org.svar4j.StoredJobs.sampling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShardTest {
  @TempDir Path folder;

  private final AtomicLong calls = new AtomicLong();

  /** Returns the files in reverse order. */
  private List<Path> shards(Sampling sampling, int count, Consumer<Draws> questions) {
    List<Path> files = new ArrayList<>();
    for (int index = count; index > 0; index--) {
      files.add(folder.resolve(index + "-of-" + count));
      sampling.threads(1 + index % 2).shard(index, count, files.get(count - index), questions);
    }
    return files;
  }

  private Draws assertMergesToTheWhole(Sampling sampling, int count) {
    Draws merged = sampling.merge(shards(sampling, count, StoredJobs::answers));
    assertThat(answers(merged)).isEqualTo(answers(sampling.run()));
    return merged;
  }

  private double counted(Draw draw) {
    calls.incrementAndGet();
    return Math.atan(draw.response("r", "a", 0));
  }

  @ParameterizedTest
  @CsvSource({
    "AUTO, 13003, 1",
    "REJECTION, 13003, 3",
    "REJECTION, 13003, 9",
    "PLAIN, 5, 7",
    "ASSIGNMENT, 13003, 4",
    "ASSIGNMENT, 999, 3",
    "GIBBS, 13003, 3",
    "GIBBS, 100, 10"
  })
  void shardsGiveTheBitsOfOneRun(Sampler sampler, int draws, int count) {
    assertThat(assertMergesToTheWhole(sampling(sampler, draws), count).isComplete()).isTrue();
  }

  /** The budget ends in no shard's head, the first shard, a later one, and the chains' course. */
  @ParameterizedTest
  @CsvSource({
    "REJECTION, 1",
    "REJECTION, 3000",
    "REJECTION, 20000",
    "REJECTION, 80000",
    "ASSIGNMENT, 40000",
    "GIBBS, 100",
    "GIBBS, 24000"
  })
  void andWithASpentBudget(Sampler sampler, long tries) {
    assertThat(assertMergesToTheWhole(sampling(sampler, 30_000).maxTries(tries), 3).isComplete())
        .isFalse();
  }

  @Test
  void andWithUnstableTries() {
    Sampling stable = Fixtures.widePosterior().stableOnly().identify(StoredJobs.SIGNS).draws(MANY);
    assertThat(assertMergesToTheWhole(stable, 3).unstableTries()).isPositive();
  }

  @Test
  void andWithTheWeightsOfZerosAndNarratives() {
    Restrictions both =
        Restrictions.parse(
            "irf(y, a) > 0", "irf(p, a, 1) = 0", "shock(a, 10) > 0", "irf(p, b) > 0");
    Sampling weighted = StoredJobs.posterior().identify(both).draws(MANY);
    assertThat(assertMergesToTheWhole(weighted, 2).effectiveDraws()).isLessThan(0.99 * MANY);
  }

  /** With one shock of one variable every weight is equal, which no shard can know. */
  @Test
  void weightsThatTurnOutEqualAreCountedOnce() {
    Sampling equal =
        StoredJobs.posterior()
            .identify(Restrictions.parse("irf(y, a) > 0"))
            .sampler(Sampler.ASSIGNMENT)
            .draws(MANY);
    assertThat(equal.run().effectiveDraws()).isEqualTo(MANY);
    assertMergeOnlyLooksAtTheHead(equal, 0);
  }

  @ParameterizedTest
  @CsvSource({"REJECTION, 0", "ASSIGNMENT, 0", "GIBBS, 1024"})
  void theMergeDoesNotSummariseAgain(Sampler sampler, int shared) {
    assertMergeOnlyLooksAtTheHead(sampling(sampler, MANY), shared);
  }

  private void assertMergeOnlyLooksAtTheHead(Sampling sampling, int shared) {
    List<Path> files =
        shards(
            sampling,
            2,
            draws -> {
              draws.impulseResponses(0);
              draws.summarize(this::counted);
            });
    calls.set(0);
    Summary merged = sampling.merge(files).summarize(this::counted);
    assertThat(calls.get()).isEqualTo(1 + 512 + 2048 + shared);
    assertThat(merged.quantile(0.5))
        .isEqualTo(sampling.run().summarize(this::counted).quantile(0.5));
  }

  @Test
  void norDoesItSearchAgain() {
    Sampling sampling =
        StoredJobs.posterior()
            .identify(StoredJobs.SIGNS.and("any", draw -> counted(draw) < 9))
            .sampler(Sampler.PLAIN)
            .draws(3000);
    List<Path> files = shards(sampling, 2, draws -> {});
    calls.set(0);
    assertThat(sampling.merge(files).size()).isEqualTo(3000);
    assertThat(calls.get()).isEqualTo(2 * 64);
  }

  /** The functions agree in the first draws, and so would a stand-in's and the true threshold. */
  @Test
  void functionsThatDifferOnlyRarelyAreNotConfused() {
    Sampling sampling = sampling(Sampler.REJECTION, MANY);
    Draws whole = sampling.run();
    double top = topOfTheHead(whole);
    Function<Draws, List<Double>> questions =
        draws -> {
          Summary plain = draws.summarize(this::counted);
          Summary rare = draws.summarize(draw -> counted(draw) + (counted(draw) > top ? 1 : 0));
          double threshold = rare.mean() > plain.mean() ? top : 9;
          Summary later =
              draws.summarize(draw -> counted(draw) + (counted(draw) > threshold ? 2 : 0));
          return List.of(plain.mean(), rare.mean(), later.mean());
        };
    List<Double> expected = questions.apply(whole);
    assertThat(expected).isSorted().doesNotHaveDuplicates();
    assertThat(questions.apply(sampling.merge(shards(sampling, 2, questions::apply))))
        .isEqualTo(expected);
  }

  @Test
  void aRareEventNeverGetsTheStoredAnswerOfAnother() {
    Sampling sampling = sampling(Sampler.REJECTION, MANY);
    Draws whole = sampling.run();
    double top = topOfTheHead(whole);
    Consumer<Draws> impossible = draws -> draws.summarize(draw -> counted(draw) > 9 ? 1 : 0);
    Function<Draws, Double> rare =
        draws -> draws.summarize(draw -> counted(draw) > top ? 1 : 0).mean();
    double expected = rare.apply(whole);
    assertThat(expected).isPositive();

    assertThat(rare.apply(sampling.merge(shards(sampling, 2, impossible)))).isEqualTo(expected);

    Sampling saving = sampling.checkpoint(folder.resolve("checkpoint"), Duration.ofMillis(1));
    impossible.accept(saving.run());
    assertThat(rare.apply(saving.run())).isEqualTo(expected);
  }

  private double topOfTheHead(Draws draws) {
    return IntStream.range(0, 2048).mapToDouble(j -> counted(draws.get(j))).max().orElseThrow();
  }

  @Test
  void namesAMissingRepeatedOrForeignShard() throws IOException {
    Sampling sampling = sampling(Sampler.REJECTION, 100);
    List<Path> files = shards(sampling, 3, draws -> {});
    Path third = files.get(0);
    Path second = files.get(1);
    Path first = files.get(2);
    assertRefused(() -> sampling.merge(List.of()), "no shards");
    assertRefused(() -> sampling.merge(List.of(third, first)), "shard 2/3 is missing");
    assertRefused(() -> sampling.merge(List.of(second)), "shards 1/3, 3/3 are missing");
    Path copy = Files.copy(second, folder.resolve("copy"));
    assertRefused(
        () -> sampling.merge(List.of(first, second, copy, third)),
        "shard 2/3 is repeated",
        "2-of-3",
        "copy");
    Path half = shards(sampling, 2, draws -> {}).get(0);
    assertRefused(() -> sampling.merge(List.of(first, half)), "2-of-2 is shard 2/2", "one of 3");
    sampling.seed(8).shard(2, 3, second, draws -> {});
    assertRefused(
        () -> sampling.merge(files), "2-of-3 belongs to another job", "seed is 8 there and 7 here");
    assertRefused(() -> sampling.shard(4, 3, second, draws -> {}), "from 1 to 3");
  }
}
