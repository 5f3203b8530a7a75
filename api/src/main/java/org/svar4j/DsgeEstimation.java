package org.svar4j;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.svar4j.DsgeUnknowns.ErrorPrior;
import org.svar4j.internal.data.Spelling;
import org.svar4j.internal.dsge.estimate.Chains;
import org.svar4j.internal.dsge.estimate.Method;
import org.svar4j.internal.dsge.estimate.Mode;
import org.svar4j.internal.dsge.estimate.Problem;
import org.svar4j.internal.dsge.estimate.Schedule;
import org.svar4j.internal.dsge.estimate.Smoother;
import org.svar4j.internal.dsge.estimate.Unknown;
import org.svar4j.internal.kernel.Backends;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.models.parallel.Engine;
import org.svar4j.internal.models.store.Identity;

/**
 * How to estimate a {@link Dsge} model's parameters and shocks. Immutable: each setting returns a
 * new one. Bad input is reported with an {@link InputException}.
 *
 * <pre>{@code
 * DsgeFit fit = DsgeEstimation.of(Dsge.read(file), data).order(2).sweeps(50_000).run();
 * double kappa = fit.estimate("kappa");
 * double[] policy = fit.shocks().estimate("e_r");
 * }</pre>
 *
 * <p>The model file's {@code varobs} says what is observed, and its {@code estimated_params} what
 * is estimated and with which priors. The results do not depend on the threads or the back end.
 */
public final class DsgeEstimation {
  private static final int MOST_CHAINS = 1_024;

  private final Dsge model;
  private final Settings settings;

  /** Changed only while a new {@link DsgeEstimation} is being made. */
  private static final class Settings {
    private DsgeUnknowns unknowns;
    private int order;
    private boolean demean;
    private Optional<ErrorPrior> errors = Optional.empty();
    private DsgeSampler sampler = DsgeSampler.AUTO;
    private long sweeps = 50_000;
    private OptionalLong warmUp = OptionalLong.empty();
    private int chains = 2 * Batch.TILE;
    private long seed = Sampling.DEFAULT_SEED;
    private int threads = Math.min(SizeLimits.THREADS, Runtime.getRuntime().availableProcessors());
    private String backend = Backends.AUTO;
    private Consumer<Progress> listener = progress -> {};
    private Storage storage = Storage.NONE;

    private Settings(DsgeUnknowns unknowns) {
      this.unknowns = unknowns;
    }

    private Settings copy() {
      Settings copy = new Settings(unknowns);
      copy.order = order;
      copy.demean = demean;
      copy.errors = errors;
      copy.sampler = sampler;
      copy.sweeps = sweeps;
      copy.warmUp = warmUp;
      copy.chains = chains;
      copy.seed = seed;
      copy.threads = threads;
      copy.backend = backend;
      copy.listener = listener;
      copy.storage = storage;
      return copy;
    }
  }

  private DsgeEstimation(Dsge model, Settings settings) {
    this.model = model;
    this.settings = settings;
  }

  /**
   * Starts the estimation of a model. The options {@code order}, {@code prefilter} and {@code
   * presample} of the file's {@code estimation} command hold, if it has them.
   *
   * @param data has a series named after each variable of {@code varobs}, in that variable's units,
   *     and a row for every period. Any value may be missing.
   */
  public static DsgeEstimation of(Dsge model, TimeSeries data) {
    var settings = new Settings(DsgeUnknowns.of(model, data));
    DsgeFileOptions options = DsgeFileOptions.of(model.model());
    settings.order = options.order();
    settings.demean = options.prefilter();
    return new DsgeEstimation(model, settings);
  }

  /** Sets the order of the solution: 1, the default, or 2, which is always pruned. */
  public DsgeEstimation order(int order) {
    return with(next -> next.order = (int) SizeLimits.check("the order", order, 1, 2));
  }

  /**
   * Says whether to compare the data less their sample means with the variables less their means in
   * the model. By default levels are compared.
   */
  public DsgeEstimation demean(boolean demean) {
    return with(next -> next.demean = demean);
  }

  /**
   * Fixes the standard deviation of a variable's measurement error, whatever the file says. Only
   * the Kalman filter takes 0.
   */
  public DsgeEstimation measurementError(String variable, double deviation) {
    return with(next -> next.unknowns = next.unknowns.withError(variable, deviation));
  }

  /**
   * Estimates a measurement error for each observed variable that has none. Its variance has an
   * inverse-gamma prior. The samplers of latent shocks cannot do without errors, so they do this
   * unasked.
   *
   * @param share the prior mean of the variance, over the sample variance of the series; 0.1 unless
   *     set
   */
  public DsgeEstimation errorShare(double share) {
    if (!(share >= 1e-12 && share <= 100)) {
      throw new InputException(
          "the errors' share of the variance must be from 1e-12 to 100, not " + share);
    }
    return with(next -> next.errors = Optional.of(new ErrorPrior(share, errorPrior().shape())));
  }

  /**
   * Estimates errors as {@link #errorShare} does, and sets the shape of their prior.
   *
   * @param shape above 1, and 2 unless set; the prior weighs as much as twice so many observations
   */
  public DsgeEstimation errorShape(double shape) {
    if (!(shape > 1 && shape <= 1e6)) {
      throw new InputException(
          "the shape of the errors' prior must be above 1 and at most a million, not " + shape);
    }
    return with(next -> next.errors = Optional.of(new ErrorPrior(errorPrior().share(), shape)));
  }

  /**
   * Estimates a parameter under a normal prior centred on its value in the model, in place of any
   * prior that the file gives it.
   *
   * @param lower a bound, which may be infinite, as may {@code upper}
   */
  public DsgeEstimation normalPrior(
      String parameter, double deviation, double lower, double upper) {
    return with(
        next -> next.unknowns = next.unknowns.withNormalPrior(parameter, deviation, lower, upper));
  }

  /** Sets the sampler, {@link DsgeSampler#AUTO} by default. */
  public DsgeEstimation sampler(DsgeSampler sampler) {
    return with(next -> next.sampler = Objects.requireNonNull(sampler));
  }

  /** Sets the sweeps of all chains together, the warm-up included; 50,000 by default. */
  public DsgeEstimation sweeps(long count) {
    return with(
        next -> next.sweeps = SizeLimits.check("the number of sweeps", count, 1, SizeLimits.DRAWS));
  }

  /** Sets how many of the sweeps tune the sampler and are discarded; two fifths by default. */
  public DsgeEstimation warmUp(long sweeps) {
    SizeLimits.check("the sweeps of the warm-up", sweeps, 0, SizeLimits.DRAWS);
    return with(next -> next.warmUp = OptionalLong.of(sweeps));
  }

  /** Sets the number of chains, 16 by default. It is a multiple of 8: a thread runs 8 at once. */
  public DsgeEstimation chains(int count) {
    SizeLimits.check("the number of chains", count, Batch.TILE, MOST_CHAINS);
    if (count % Batch.TILE != 0) {
      throw new InputException("the number of chains must be a multiple of 8, not " + count);
    }
    return with(next -> next.chains = count);
  }

  /** Sets the seed. Different seeds give independent runs. */
  public DsgeEstimation seed(long seed) {
    return with(next -> next.seed = seed);
  }

  /** Sets the number of threads; by default, one for each processor. */
  public DsgeEstimation threads(int count) {
    SizeLimits.check("the number of threads", count, 1, SizeLimits.THREADS);
    return with(next -> next.threads = count);
  }

  /** Asks for a back end of {@link BackendStatus#all} by name, or for "auto", the default. */
  public DsgeEstimation backend(String name) {
    if (name.equals("cuda")) {
      throw new InputException("DSGE models are estimated on the CPU, not by the cuda back end");
    }
    return with(next -> next.backend = BackendStatus.checked(name));
  }

  /** Sets a listener, which the calling thread tells of progress about ten times a second. */
  public DsgeEstimation progress(Consumer<Progress> listener) {
    return with(next -> next.listener = listener);
  }

  /** As {@link Sampling#checkpoint(Path)}, for {@link #run} once the chains have started. */
  public DsgeEstimation checkpoint(Path file) {
    return with(next -> next.storage = next.storage.checkpointed(file, Optional.empty()));
  }

  /** As {@link Sampling#checkpoint(Path, Duration)}. */
  public DsgeEstimation checkpoint(Path file, Duration interval) {
    return with(next -> next.storage = next.storage.checkpointed(file, Optional.of(interval)));
  }

  /** Returns the order of the solution. */
  public int order() {
    return settings.order;
  }

  /** Returns whether the data are demeaned. */
  public boolean isDemeaned() {
    return settings.demean;
  }

  /** Returns what is estimated, under names such as {@code kappa} and {@code stderr e_r}. */
  public List<String> parameters() {
    return problem().unknowns().stream().map(unknown -> unknown.line().name()).toList();
  }

  /** Returns the log prior density at the initial values, not scaled up for any bounds. */
  public double logPrior() {
    Problem problem = problem();
    return problem.logPrior(problem.initialValues());
  }

  /** Returns the exact log likelihood of a first-order model at the initial values. */
  public double logLikelihood() {
    Problem problem = firstOrder("exact likelihood");
    return DsgeUnknowns.checked(() -> smoother(problem).logLikelihood(problem.initialValues()));
  }

  /** Runs the Kalman smoother on a first-order model at the initial values. */
  public DsgeFit smooth() {
    Problem problem = firstOrder("exact smoother");
    return DsgeUnknowns.checked(() -> DsgeFit.at(job(problem, 1), problem.initialValues()));
  }

  /**
   * Climbs from the initial values to a mode of a first-order model's posterior, or of its
   * likelihood if there are no priors, and smooths there.
   */
  public DsgeFit mode() {
    Problem problem = firstOrder("likelihood to maximise");
    if (problem.size() == 0) {
      throw new InputException("nothing is estimated, since the model has no estimated_params");
    }
    startingLikelihood(problem);
    DsgeFit.Job job = job(problem, 100.0 * problem.size());
    return DsgeUnknowns.checked(() -> DsgeFit.at(job, Mode.of(problem, job.engine())));
  }

  /** Refuses whatever {@link #run} would refuse before it draws. */
  public void check() {
    Problem problem = problem();
    schedule(problem);
    startingLikelihood(problem);
  }

  /**
   * Draws from the posterior. A proposal at which the model has no unique stable solution is
   * rejected, and counted.
   *
   * @throws CancellationException if the calling thread is interrupted; all work has then stopped
   */
  public DsgeFit run() {
    Problem problem = problem();
    Schedule schedule = schedule(problem);
    double probe = startingLikelihood(problem);
    DsgeFit.Job job = job(problem, (double) settings.sweeps);
    Supplier<Identity> identity =
        () -> DsgeIdentity.of(problem, schedule, job.engine().backend(), probe);
    Engine engine = job.engine().keeping(settings.storage.ledger(identity, List.of(), "none"));
    return DsgeUnknowns.checked(
        () -> DsgeFit.drawn(job, schedule, Chains.run(problem, schedule, engine)));
  }

  private Method method() {
    return switch (settings.sampler) {
      case AUTO -> settings.order == 1 ? Method.KALMAN : Method.HAMILTONIAN;
      case KALMAN -> Method.KALMAN;
      case HAMILTONIAN -> Method.HAMILTONIAN;
      case SINGLE_SITE -> Method.SINGLE_SITE;
    };
  }

  private ErrorPrior errorPrior() {
    return settings.errors.orElse(ErrorPrior.USUAL);
  }

  private Problem problem() {
    boolean latent = method() != Method.KALMAN;
    List<String> exact = settings.unknowns.fixedAsExact();
    if (latent && !exact.isEmpty()) {
      throw new InputException(
          ("the measurement error of %s is fixed at 0, but the %s sampler needs an error on every"
                  + " series; give it a positive one, or none so that it is estimated, or use the"
                  + " Kalman sampler at first order")
              .formatted(Spelling.quote(exact.get(0)), method().name().toLowerCase(Locale.ROOT)));
    }
    Optional<ErrorPrior> errors = latent ? Optional.of(errorPrior()) : settings.errors;
    Problem problem = settings.unknowns.problem(settings.order, settings.demean, errors);
    double megabytes = problem.workspaceBytes(method()) * settings.threads / (1 << 20);
    if (megabytes > Runtime.getRuntime().maxMemory() * 0.6 / (1 << 20)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "this model and sample need %,.0f MB on %d threads, more than Java's heap has room"
                  + " for; use fewer threads, or raise -Xmx",
              megabytes,
              settings.threads));
    }
    return problem;
  }

  private Problem firstOrder(String wanted) {
    if (settings.order != 1) {
      throw new InputException("a second-order model has no " + wanted + "; sample it instead");
    }
    return problem();
  }

  private Schedule schedule(Problem problem) {
    if (method() == Method.KALMAN && settings.order != 1) {
      throw new InputException("the Kalman sampler needs a first-order model");
    }
    if (method() != Method.KALMAN && settings.unknowns.hasCorrelatedErrors()) {
      throw new InputException("only the Kalman sampler takes correlated measurement errors");
    }
    if (method() != Method.KALMAN && problem.sample().presample() > 0) {
      throw new InputException("only the Kalman sampler takes the file's option presample");
    }
    for (Unknown unknown : problem.unknowns()) {
      if (!unknown.isProper()) {
        throw new InputException(
            "%s: %s needs a prior or two bounds to be sampled; without them only the mode exists"
                .formatted(unknown.line().place(), Spelling.quote(unknown.line().name())));
      }
    }
    long warmUp = settings.warmUp.orElse(settings.sweeps * 2 / 5);
    long least = (long) Schedule.SHORTEST * settings.chains;
    if (settings.sweeps - warmUp < least) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%d chains need at least %,d sweeps after the warm-up, but that takes %,d of %,d",
              settings.chains,
              least,
              warmUp,
              settings.sweeps));
    }
    long each = (settings.sweeps - 1) / settings.chains + 1;
    long discarded = warmUp / settings.chains;
    return new Schedule(
        method(), settings.chains / Batch.TILE, discarded, each - discarded, settings.seed);
  }

  private double startingLikelihood(Problem problem) {
    try {
      return DsgeUnknowns.checked(() -> smoother(problem).logLikelihood(problem.startingValues()));
    } catch (InputException e) {
      throw new InputException("at the initial values, " + e.getMessage(), e);
    }
  }

  private Smoother smoother(Problem problem) {
    return new Smoother(job(problem, 1).engine().backend().newKernels(), problem);
  }

  private DsgeFit.Job job(Problem problem, double likelihoods) {
    Backends.Choice choice = Backends.choose(settings.backend, likelihoods * problem.work());
    Consumer<Progress> listener = settings.listener;
    var engine =
        new Engine(
            choice.backend(), settings.threads, meter -> listener.accept(new Progress(meter)));
    return new DsgeFit.Job(model, settings.unknowns, problem, engine, choice);
  }

  private DsgeEstimation with(Consumer<Settings> change) {
    Settings next = settings.copy();
    change.accept(next);
    return new DsgeEstimation(model, next);
  }
}
