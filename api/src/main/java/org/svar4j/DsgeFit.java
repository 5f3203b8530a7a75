package org.svar4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.svar4j.internal.dsge.estimate.ChainResults;
import org.svar4j.internal.dsge.estimate.Convergence;
import org.svar4j.internal.dsge.estimate.Flaw;
import org.svar4j.internal.dsge.estimate.Mode;
import org.svar4j.internal.dsge.estimate.Paths;
import org.svar4j.internal.dsge.estimate.Problem;
import org.svar4j.internal.dsge.estimate.Schedule;
import org.svar4j.internal.dsge.estimate.Smoother;
import org.svar4j.internal.kernel.Backends;
import org.svar4j.internal.models.parallel.Engine;

/**
 * The result of a {@link DsgeEstimation}: draws from the posterior, or one point. Immutable.
 *
 * <p>Parameters are named as in {@code estimated_params}: {@code kappa}, {@code stderr e_r}, {@code
 * corr e_g, e_d}. A measurement error is {@code stderr} and its variable.
 */
public final class DsgeFit {
  /** What was estimated, and with what. */
  record Job(
      Dsge model, DsgeUnknowns unknowns, Problem problem, Engine engine, Backends.Choice choice) {}

  private final Job job;
  private final List<String> names;
  private final double[] estimates;
  private final double[] deviations;
  private final Paths paths;
  private final List<String> warnings;
  private final Densities densities;
  private final @Nullable Diagnostics diagnostics;

  /** Logs; NaN for those that do not exist. */
  private record Densities(double likelihood, double marginal) {}

  private DsgeFit(
      Job job,
      double[] estimates,
      double[] deviations,
      Paths paths,
      Densities densities,
      List<String> warnings,
      @Nullable Diagnostics diagnostics) {
    this.job = job;
    this.estimates = estimates;
    this.deviations = deviations;
    this.paths = paths;
    this.densities = densities;
    this.diagnostics = diagnostics;
    this.warnings =
        Stream.of(
                job.unknowns.warnings(),
                DsgeStaleValues.warnings(job.model, job.unknowns),
                warnings)
            .flatMap(List::stream)
            .toList();
    names = namesOf(job);
  }

  static DsgeFit at(Job job, double[] values) {
    double[] none = new double[values.length];
    Arrays.fill(none, Double.NaN);
    return at(job, new Mode(values, none, Double.NaN, List.of(), true), List.of());
  }

  static DsgeFit at(Job job, Mode mode) {
    return at(job, mode, DsgeWarnings.of(mode, namesOf(job)));
  }

  private static DsgeFit at(Job job, Mode mode, List<String> warnings) {
    var smoother = new Smoother(job.engine.backend().newKernels(), job.problem);
    var densities =
        new Densities(smoother.logLikelihood(mode.values()), mode.logMarginalLikelihood());
    Paths path = smoother.expectedPath(mode.values());
    return new DsgeFit(job, mode.values(), mode.deviations(), path, densities, warnings, null);
  }

  static DsgeFit drawn(Job job, Schedule schedule, ChainResults results) {
    int size = job.problem.size();
    return new DsgeFit(
        job,
        IntStream.range(0, size).mapToDouble(results.unknowns()::mean).toArray(),
        IntStream.range(0, size).mapToDouble(results.unknowns()::deviation).toArray(),
        results.paths(),
        new Densities(Double.NaN, Double.NaN),
        DsgeWarnings.of(results, namesOf(job)),
        new Diagnostics(namesOf(job), schedule, results));
  }

  /** Returns the names of what was estimated. */
  public List<String> parameters() {
    return names;
  }

  /** Returns a parameter's posterior mean, or its value at the point. */
  public double estimate(String parameter) {
    return estimates[indexOf(parameter)];
  }

  /** Returns a parameter's posterior standard deviation, or at a regular mode the curvature's. */
  public OptionalDouble standardDeviation(String parameter) {
    return ifKnown(deviations[indexOf(parameter)]);
  }

  /** Returns a quantile of a parameter's draws, for a probability from 0 to 1. */
  public double quantile(String parameter, double probability) {
    return results().unknowns().quantile(indexOf(parameter), Summary.checked(probability));
  }

  /** Returns a parameter's stored draws, with a row for each chain. */
  public double[][] draws(String parameter) {
    return results().byChain(indexOf(parameter));
  }

  /** Returns the mean of a parameter's prior, before any bounds, if it has one. */
  public OptionalDouble priorMean(String parameter) {
    return ifKnown(job.problem.unknowns().get(indexOf(parameter)).priorMean());
  }

  /** Returns the standard deviation of that prior, which may be infinite. */
  public OptionalDouble priorStandardDeviation(String parameter) {
    return ifKnown(job.problem.unknowns().get(indexOf(parameter)).priorDeviation());
  }

  /** Returns the log likelihood at a point; draws have none. */
  public OptionalDouble logLikelihood() {
    return ifKnown(densities.likelihood);
  }

  /** Returns the log prior density at the estimates. */
  public double logPrior() {
    return job.problem.logPrior(estimates);
  }

  /** Returns Laplace's approximation to the log density of the data, at a regular mode. */
  public OptionalDouble logMarginalLikelihood() {
    return ifKnown(densities.marginal);
  }

  /** Returns the model with the estimates as its values, to solve or to start an estimation. */
  public Dsge model() {
    return job.model.at(job.problem.calibrationAt(estimates), names);
  }

  /** Returns the shocks on each date, in their own units and given the whole sample. */
  public DatedBands shocks() {
    return new DatedBands(paths.shocks(), "shock", job.model.shocks(), job.unknowns.data().dates());
  }

  /**
   * Returns some of the model's variables on each date, in their own units and without measurement
   * error. It solves the model again for each draw.
   */
  public DatedBands variables(List<String> variables) {
    List<String> chosen = Names.distinct("variable", variables);
    if (chosen.isEmpty()) {
      throw new InputException("name at least one variable");
    }
    int[] indices =
        chosen.stream()
            .mapToInt(name -> Names.indexOf("variable", name, job.model.variables()))
            .toArray();
    return new DatedBands(
        DsgeUnknowns.checked(() -> paths.variables(indices, job.engine)),
        "variable",
        chosen,
        job.unknowns.data().dates());
  }

  /** Returns the estimates of this fit's {@link #shocks} or {@link #variables} as series. */
  public TimeSeries series(DatedBands bands) {
    if (!bands.dates().equals(job.unknowns.data().dates())) {
      throw new InputException("these bands are on other dates than this fit");
    }
    double[][] columns = bands.names().stream().map(bands::estimate).toArray(double[][]::new);
    return SeriesColumns.on(job.unknowns.data(), bands.names(), columns);
  }

  /** Returns how the chains fared; empty for a point. */
  public Optional<Diagnostics> diagnostics() {
    return Optional.ofNullable(diagnostics);
  }

  /** Returns what a user should know before trusting the results. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the name of the back end that ran. */
  public String backend() {
    return job.choice.current().backend().name();
  }

  /** Returns the number of threads. */
  public int threads() {
    return job.engine.threads();
  }

  private ChainResults results() {
    if (diagnostics == null) {
      throw new InputException("this fit is a single point, and has no draws");
    }
    return diagnostics.results;
  }

  private int indexOf(String parameter) {
    return Names.indexOf("estimated parameter", parameter, names);
  }

  private static List<String> namesOf(Job job) {
    return job.problem.unknowns().stream().map(unknown -> unknown.line().name()).toList();
  }

  private static OptionalDouble ifKnown(double value) {
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** How the chains of a {@link DsgeFit} fared. Immutable. */
  public static final class Diagnostics {
    private final List<String> names;
    private final Schedule schedule;
    private final ChainResults results;

    private Diagnostics(List<String> names, Schedule schedule, ChainResults results) {
      this.names = names;
      this.schedule = schedule;
      this.results = results;
    }

    /** Returns the sampler that ran. */
    public DsgeSampler sampler() {
      return DsgeSampler.valueOf(schedule.method().name());
    }

    /** Returns the sweeps of all chains together, the warm-up included. */
    public long sweeps() {
      return schedule.chains() * (schedule.warmUp() + schedule.length());
    }

    /** Returns how many draws of the parameters are stored. */
    public int draws() {
      return results.size();
    }

    /** Returns how many of the draws also have a path of shocks. */
    public int paths() {
      return results.paths().size();
    }

    /** Returns the largest split R-hat of any parameter, and of any shock on any date. */
    public double rHat() {
      return worst().rHat();
    }

    /** Returns a parameter's split R-hat. */
    public double rHat(String parameter) {
      return of(parameter).rHat();
    }

    /** Returns the smallest effective sample size of any parameter, or shock on any date. */
    public double effectiveDraws() {
      return worst().effectiveDraws();
    }

    /** Returns the effective sample size of a parameter's mean. */
    public double effectiveDraws(String parameter) {
      return of(parameter).effectiveDraws();
    }

    /** Returns the share accepted after the warm-up, of each kind of proposal that was made. */
    public Map<String, Double> acceptanceRates() {
      Map<String, Double> rates = new LinkedHashMap<>();
      results.acceptanceRates().forEach((move, rate) -> rates.put(word(move), rate));
      return Collections.unmodifiableMap(rates);
    }

    /** Returns how many values of the parameters were proposed, the warm-up's included. */
    public long proposals() {
      return Arrays.stream(Flaw.values()).mapToLong(results::proposals).sum();
    }

    /** Returns how many of those were rejected for having no likelihood, by reason. */
    public Map<String, Long> unsolved() {
      List<Flaw> flaws = new ArrayList<>(List.of(Flaw.values()));
      flaws.remove(Flaw.NONE);
      Map<String, Long> counts = new LinkedHashMap<>();
      flaws.forEach(flaw -> counts.put(word(flaw), results.proposals(flaw)));
      return Collections.unmodifiableMap(counts);
    }

    private Convergence of(String parameter) {
      return results.convergence(Names.indexOf("estimated parameter", parameter, names));
    }

    private Convergence worst() {
      return IntStream.range(0, names.size())
          .mapToObj(results::convergence)
          .reduce(results.convergenceOfShocks(), Convergence::worse);
    }

    private static String word(Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT);
    }
  }
}
