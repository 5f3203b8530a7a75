package org.svar4j;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.svar4j.internal.kernel.Backends;
import org.svar4j.internal.kernel.Streams;
import org.svar4j.internal.models.draws.Inspector;
import org.svar4j.internal.models.draws.StructuralDraw;
import org.svar4j.internal.models.heteroskedastic.Bridge;
import org.svar4j.internal.models.heteroskedastic.HeteroskedasticVar;
import org.svar4j.internal.models.output.Instability;
import org.svar4j.internal.models.output.MedianTarget;
import org.svar4j.internal.models.output.Population;
import org.svar4j.internal.models.reducedform.FixedReducedForm;
import org.svar4j.internal.models.sampling.Job;
import org.svar4j.internal.models.sampling.Run;
import org.svar4j.internal.models.summary.Distribution;
import org.svar4j.internal.models.summary.FunctionStatistic;

/**
 * The result of a run. Immutable, and safe to share among threads.
 *
 * <p>The draws are not stored but made again from their seeds, so each summary takes a parallel
 * pass over them: keep what it returns. Every summary comes from the same draws. Interrupting the
 * calling thread stops a pass with a {@link CancellationException}. Summaries of a run that found
 * no draw throw {@link IllegalStateException}.
 */
public final class Draws extends Outputs {
  private final Job job;
  private final Run run;
  private final Labels labels;
  private final Notes notes;
  private final Backends.Choice backend;
  private final Inspector inspector;
  private final Population population;

  Draws(Job job, Run run, Labels labels, Notes notes, Backends.Choice backend) {
    this(job, run, labels, notes, backend, Population.of(job, run, leastSquares(labels)));
  }

  private Draws(
      Job job,
      Run run,
      Labels labels,
      Notes notes,
      Backends.Choice backend,
      Population population) {
    super(population, labels);
    this.population = population;
    this.job = job;
    this.run = run;
    this.labels = labels;
    this.notes = notes;
    this.backend = backend;
    inspector = new Inspector(run.draws(), run.weights(), job.engine().backend());
  }

  /** Returns false if the budget of tries was spent before all draws were found. */
  public boolean isComplete() {
    return size() == job.draws();
  }

  /**
   * Returns the number of tries that the draws took. For chains, a try is one sweep of one chain.
   */
  public long tries() {
    return run.tries();
  }

  /** Returns the largest split R-hat, if the draws come from chains. */
  public OptionalDouble rHat() {
    return run.rHat();
  }

  /** Returns what a user should know before trusting the results. */
  public List<String> warnings() {
    return Stream.of(notes.warnings(), job.warnings(run), population.warnings())
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the restrictions, those that reject most first. It takes a short trial run. */
  public List<Rejection> rejections() {
    double[] shares = job.rejections(run.method());
    return IntStream.range(0, shares.length)
        .mapToObj(i -> new Rejection(notes.restrictions().get(i), shares[i]))
        .sorted(Comparator.comparingDouble(rejection -> -rejection.share()))
        .toList();
  }

  /**
   * Returns how many tries met the restrictions and were dropped only by {@link
   * ReducedForm#stableOnly}. It takes a pass over the tries.
   */
  public long unstableTries() {
    return job.unstableTries(run);
  }

  /**
   * Returns the share of the draws, by weight, that have a root on or outside the unit circle. It
   * takes a pass over them.
   */
  public double unstableShare() {
    requireDraws();
    return population.distribution(new Instability()).mean(0);
  }

  /** Returns the seed. */
  public long seed() {
    return job.seed();
  }

  /** Returns the version of the mapping from seeds to draws. Equal versions give equal draws. */
  public int streamVersion() {
    return Streams.VERSION;
  }

  /** Returns the sampler that ran, never {@link Sampler#AUTO}. */
  public Sampler sampler() {
    return Sampler.valueOf(run.method().name());
  }

  /** Says why that sampler ran. */
  public String samplerReason() {
    return run.reason();
  }

  /** Returns the name of the back end on which the drawing ended, never "auto". */
  public String backend() {
    return backend.backend().name();
  }

  /** Says why that back end ran. */
  public String backendReason() {
    return backend.reason();
  }

  /** Returns the number of threads. */
  public int threads() {
    return job.engine().threads();
  }

  /**
   * Summarises the structural matrix, the variances and the degrees of freedom.
   *
   * @throws InputException unless the model is identified through {@link Heteroskedasticity}
   */
  public Regimes regimes() {
    if (!(job.problem().reducedForms() instanceof HeteroskedasticVar model)) {
      throw Regimes.absent();
    }
    return finite(
        () -> new Regimes(model.equations(), labels, run, population::distribution),
        cell -> "some chains broke down; see the warnings");
  }

  /**
   * Estimates the marginal likelihood of a model that is identified through {@link
   * Heteroskedasticity}, by bridge sampling. There is none for other models, or if the draws are
   * too few: it takes 512, and more as the model grows.
   */
  public Optional<MarginalLikelihood> marginalLikelihood() {
    return Bridge.estimate(run.draws())
        .map(estimate -> new MarginalLikelihood(estimate.logValue(), estimate.standardError()));
  }

  /** Makes one draw again. They are numbered from 0. */
  public Draw get(long index) {
    return new Draw(inspector.draw(Objects.checkIndex(index, size())), labels);
  }

  /**
   * Returns a draw's weight. The weights average 1, and vary under zero and narrative restrictions
   * and {@link Sampler#ASSIGNMENT}.
   */
  public double weight(long index) {
    return inspector.weight(Objects.checkIndex(index, size()));
  }

  /**
   * Returns the number, from 0, of the Markov chain that made a draw; empty if the draws are
   * independent. A chain's draws come in the order of their own numbers.
   */
  public OptionalInt chain(long index) {
    return run.draws().chain(Objects.checkIndex(index, size()));
  }

  /**
   * Returns the outputs of the first so many draws, or of all if there are fewer. Outputs by date
   * have thousands of cells, and a thousand draws are usually enough for them.
   */
  public Outputs first(long count) {
    SizeLimits.check("the number of draws", count, 1, Long.MAX_VALUE);
    return new Outputs(population.first(count), labels);
  }

  /**
   * Returns Fry and Pagan's median target: the draw whose responses are nearest to their pointwise
   * medians, each in units of its standard deviation over the draws. Unlike the medians, it is one
   * model, whose shocks are orthogonal and whose decompositions add up.
   *
   * @param horizons those at which the responses of all variables to all identified shocks count;
   *     impact alone if there are none
   */
  public Draw medianTarget(int... horizons) {
    return get(medianTargetIndex(horizons));
  }

  /** Returns the number of the {@link #medianTarget}. */
  public long medianTargetIndex(int... horizons) {
    int[] chosen = horizons.length == 0 ? new int[1] : horizons.clone();
    for (int horizon : chosen) {
      SizeLimits.checkHorizon(horizon, variables().size());
    }
    return finite(
        () -> MedianTarget.find(population, chosen),
        cell -> "a response overflows in some explosive draw; match shorter horizons");
  }

  /**
   * Writes every draw as a record of a NumPy array, in bounded memory. The fields are {@code
   * weight}, {@code impact[variable, shock]}, {@code covariance}, {@code coefficients[equation,
   * regressor]} in the order of {@link VarFit#regressors}, and {@code irf[variable, shock,
   * horizon]} out to a horizon. The file appears whole or not at all, and replaces any of its name.
   */
  public void writeNpy(Path file, int horizon) throws IOException {
    new NpyFile(population, labels, horizon).save(file);
  }

  /** Writes the bytes of {@link #writeNpy(Path, int)} to a stream, and leaves it open. */
  public void writeNpy(OutputStream out, int horizon) throws IOException {
    new NpyFile(population, labels, horizon).writeTo(out);
  }

  /**
   * Summarises any function of a draw, in parallel and in bounded memory.
   *
   * @param statistic a pure function with finite values. Many threads call it at once, and more
   *     than once for a draw.
   */
  public Summary summarize(ToDoubleFunction<Draw> statistic) {
    return summarizeEach(draw -> new double[] {statistic.applyAsDouble(draw)}).get(0);
  }

  /** As {@link #summarize}, for a function that gives the same number of values for every draw. */
  public List<Summary> summarizeEach(Function<Draw, double[]> statistics) {
    requireDraws();
    int cells =
        (int)
            SizeLimits.check(
                "the number of statistics",
                statistics.apply(get(0)).length,
                1,
                SizeLimits.STATISTICS);
    Function<StructuralDraw, double[]> checked =
        draw -> {
          double[] values = statistics.apply(new Draw(draw, labels));
          if (values.length != cells) {
            throw new InputException(
                "the function gave "
                    + cells
                    + " values for one draw and "
                    + values.length
                    + " for another");
          }
          return values;
        };
    Distribution distribution =
        finite(
            () ->
                population.distribution(
                    new FunctionStatistic(job.engine().backend(), cells, checked)),
            cell ->
                (cells == 1 ? "the statistic" : "statistic " + cell)
                    + " is NaN or infinite in some draw");
    return IntStream.range(0, cells).mapToObj(cell -> new Summary(distribution, cell)).toList();
  }

  /**
   * Writes the run to a file, from which {@link Sampling#open} gives the same draws again, in this
   * or any later release. It takes a byte or two a draw, and eight more if they have weights;
   * chains take up to 128 MB. The file appears whole or not at all, and replaces any of its name.
   *
   * @throws java.io.UncheckedIOException if the disk fails or is full
   */
  public void save(Path file) {
    Storage.save(job, run, file);
  }

  Job job() {
    return job;
  }

  Run run() {
    return run;
  }

  private static Optional<FixedReducedForm> leastSquares(Labels labels) {
    return labels.fit().map(fit -> fit.estimate().pointEstimate(fit.divisor()));
  }
}
