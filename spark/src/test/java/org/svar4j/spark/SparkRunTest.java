package org.svar4j.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.svar4j.Bands;
import org.svar4j.Draw;
import org.svar4j.Draws;
import org.svar4j.InputException;
import org.svar4j.Prior;
import org.svar4j.ReducedForm;
import org.svar4j.Restrictions;
import org.svar4j.Sampler;
import org.svar4j.Summary;
import org.svar4j.TimeSeries;
import org.svar4j.Var;

/** Local mode. */
class SparkRunTest {
  private static final List<Path> FILES = List.of(Path.of("../testdata/us-macro.csv"));
  private static final int MANY = 13_003;
  private static final AtomicLong DRIVER_CALLS = new AtomicLong();
  private static final AtomicLong EXECUTOR_CALLS = new AtomicLong();

  private static SparkSession spark;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    spark =
        SparkSession.builder().master("local[2]").config("spark.ui.enabled", false).getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static ReducedForm posterior(List<Path> files) {
    return Var.of(TimeSeries.read(files).select("infl", "unemp", "tbilrate"))
        .lags(2)
        .posterior(Prior.flat());
  }

  private static Restrictions signs() {
    return Restrictions.parse("irf(tbilrate, m, 0..1) > 0", "irf(infl, m) < 0");
  }

  private static SparkRun.Model model(Sampler sampler, int draws, long tries) {
    return files ->
        posterior(files).identify(signs()).sampler(sampler).draws(draws).maxTries(tries);
  }

  /** The ratio's tails take a second look, and so does the unusual quantile. */
  private static List<Object> answers(Draws draws) {
    List<Object> answers =
        new ArrayList<>(
            List.of(
                draws.size(),
                draws.tries(),
                draws.effectiveDraws(),
                draws.rHat(),
                draws.unstableTries()));
    if (draws.size() > 0) {
      Summary ratio = draws.summarize(draw -> 1 / draw.response("unemp", "m", 0));
      Bands bands = draws.impulseResponses(3);
      answers.addAll(
          List.of(
              ratio.mean(),
              ratio.quantile(0.05),
              bands.mean("unemp", "m", 3),
              bands.quantile("infl", "m", 2, 0.001)));
    }
    return answers;
  }

  @ParameterizedTest
  @CsvSource({
    "REJECTION, 1000000, 11",
    "ASSIGNMENT, 1000000, 3",
    "GIBBS, 1000000, 3",
    "PLAIN, 50000, 4",
    "PLAIN, 1, 2"
  })
  void givesTheBitsOfOneProcess(Sampler sampler, long tries, int tasks) {
    SparkRun.Model model = model(sampler, MANY, tries);
    assertThat(SparkRun.of(spark, FILES, model).tasks(tasks).ask(SparkRunTest::answers))
        .isEqualTo(answers(model.build(FILES).run()));
  }

  @Test
  void countsUnstableTries() {
    SparkRun.Model model = files -> posterior(files).stableOnly().identify(signs()).draws(3000);
    long expected = model.build(FILES).run().unstableTries();
    assertThat(SparkRun.of(spark, FILES, model).<Long>ask(Draws::unstableTries))
        .isPositive()
        .isEqualTo(expected);
  }

  /** Each process builds its own model and questions, which can so tell where they are. */
  private static ToDoubleFunction<Draw> counted() {
    AtomicLong calls = TaskContext.get() == null ? DRIVER_CALLS : EXECUTOR_CALLS;
    return draw -> {
      calls.incrementAndGet();
      return 1 / draw.response("unemp", "m", 0);
    };
  }

  @Test
  void theDriverNeitherSearchesNorSummarisesNorRefines() {
    SparkRun.Model model =
        files -> {
          ToDoubleFunction<Draw> ratio = counted();
          return posterior(files)
              .identify(signs().and("finite", draw -> Double.isFinite(ratio.applyAsDouble(draw))))
              .sampler(Sampler.REJECTION)
              .draws(30_000);
        };
    DRIVER_CALLS.set(0);
    EXECUTOR_CALLS.set(0);
    SparkRun.of(spark, FILES, model).tasks(2).ask(draws -> draws.summarize(counted()));
    assertThat(DRIVER_CALLS.get()).isLessThan(3000);
    assertThat(EXECUTOR_CALLS.get()).isGreaterThan(3 * 30_000);
  }

  @Test
  void aQuestionThatFollowsAnAnswerIsStillRight() {
    SparkRun.Model model = model(Sampler.REJECTION, MANY, 1_000_000);
    SparkRun.Questions<Double> above =
        draws -> {
          double median = draws.impulseResponses(0).quantile("unemp", "m", 0, 0.5);
          return draws.summarize(draw -> draw.response("unemp", "m", 0) > median ? 1 : 0).mean();
        };
    assertThat(SparkRun.of(spark, FILES, model).ask(above))
        .isEqualTo(above.ask(model.build(FILES).run()))
        .isCloseTo(0.5, within(0.001));
  }

  @Test
  void asksNewQuestionsOfASavedRun() {
    SparkRun.Model model = model(Sampler.ASSIGNMENT, MANY, 1_000_000);
    Draws draws = model.build(FILES).run();
    draws.save(folder.resolve("run"));
    assertThat(
            SparkRun.of(spark, FILES, model)
                .tasks(2)
                .ask(folder.resolve("run"), SparkRunTest::answers))
        .isEqualTo(answers(draws));
  }

  @Test
  void refusesAnExecutorWhoseModelDiffers() {
    SparkRun run =
        SparkRun.of(
            spark,
            FILES,
            files -> posterior(files).identify(signs()).seed(TaskContext.get() == null ? 1 : 2));
    assertThatThrownBy(() -> run.ask(Draws::size))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the seed is 1 there and 2 here");
  }

  @Test
  void anInterruptStopsTheTasks() {
    Thread caller = Thread.currentThread();
    SparkRun run =
        SparkRun.of(
            spark,
            FILES,
            files ->
                posterior(files)
                    .identify(signs().and("never", draw -> EXECUTOR_CALLS.incrementAndGet() < 0))
                    .sampler(Sampler.PLAIN)
                    .maxTries(Long.MAX_VALUE));
    EXECUTOR_CALLS.set(0);
    new Thread(
            () -> {
              while (EXECUTOR_CALLS.get() == 0) {
                Thread.yield();
              }
              caller.interrupt();
            })
        .start();
    assertThatThrownBy(() -> run.ask(Draws::size)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    // Both cores would still be taken.
    assertThat(SparkRun.of(spark, FILES, model(Sampler.PLAIN, 5, 999)).<Long>ask(Draws::size))
        .isEqualTo(5);
  }

  @ParameterizedTest
  @EnumSource(names = {"ASSIGNMENT", "GIBBS"})
  void writesEveryDrawAsParquet(Sampler sampler) {
    SparkRun run = SparkRun.of(spark, FILES, model(sampler, 2100, 1_000_000)).tasks(3);
    Draws draws = run.ask(all -> all);
    run.rawDraws(draws, 4).write().parquet(folder.resolve("raw").toString());
    Dataset<Row> table = spark.read().parquet(folder.resolve("raw").toString());
    assertThat(table.schema().apply("irf").metadata().getStringArray("variables"))
        .containsExactly("infl", "unemp", "tbilrate");
    String regressor =
        table.schema().apply("coefficients").metadata().getStringArray("regressors")[4];
    List<Row> rows =
        new ArrayList<>(
            table
                .selectExpr(
                    "draw",
                    "weight",
                    "impact[2][0]",
                    "covariance[0][1]",
                    "coefficients[1][4]",
                    "irf[1][0][4]")
                .collectAsList());
    rows.sort(Comparator.comparingLong(row -> row.getLong(0)));
    assertThat(rows).hasSize(2100);
    for (int j = 0; j < rows.size(); j++) {
      Draw draw = draws.get(j);
      assertThat(IntStream.range(0, 6).mapToObj(rows.get(j)::get))
          .containsExactly(
              (long) j,
              draws.weight(j),
              draw.impact()[2][0],
              draw.covariance()[0][1],
              draw.coefficient("unemp", regressor),
              draw.response("unemp", "m", 4));
    }
    Draws foreign = model(sampler, 10, 1_000_000).build(FILES).run();
    assertThatThrownBy(() -> run.rawDraws(foreign, 4)).hasMessageContaining("the number of draws");
  }
}
