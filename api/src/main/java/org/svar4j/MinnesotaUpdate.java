package org.svar4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.svar4j.Minnesota.Treatment;
import org.svar4j.internal.data.Spelling;
import org.svar4j.internal.models.prior.Evidence;
import org.svar4j.internal.models.prior.Hierarchy;
import org.svar4j.internal.models.prior.Hyperprior;
import org.svar4j.internal.models.prior.MinnesotaFamily;
import org.svar4j.internal.models.prior.WeightedPoints;
import org.svar4j.internal.models.reducedform.Dataset;

/** Applies the settings of a Minnesota prior to named data, and names what comes back. */
final class MinnesotaUpdate {
  /** Each evaluation of the marginal likelihood costs the cube of this. */
  private static final int MOST_REGRESSORS_TO_TUNE = 1_000;

  /** The numbers stored for all sampled points together: 800 MB. */
  private static final long MOST_STORED = 100_000_000;

  private static final double FEW_POINTS = 50;
  private static final double SCALE_RANGE = 1e3;

  /** In the order of the family's array, before the residual variances. */
  private static final List<Hyperparameter> SINGLE =
      List.of(
          Hyperparameter.TIGHTNESS,
          Hyperparameter.DECAY,
          Hyperparameter.SUM_OF_COEFFICIENTS,
          Hyperparameter.CO_PERSISTENCE);

  private final Minnesota.Settings settings;
  private final Design design;
  private final Dataset data;
  private final double[] values;
  private final List<Hyperprior> free;
  private final MinnesotaFamily family;

  MinnesotaUpdate(Minnesota.Settings settings, Design design) {
    this.settings = settings;
    this.design = design;
    data = design.dataset();
    values = givenValues();
    free = hyperpriors();
    checkSize();
    double[] ownLags = byVariable(settings.ownLags, settings.ownLag);
    family = new MinnesotaFamily(data, ownLags, design.initialOthers(), settings.otherVariance);
  }

  Posterior posterior() {
    Evidence evidence = new Evidence(data);
    Hierarchy hierarchy = new Hierarchy(evidence, family::at, values, free);
    if (settings.treatment == Treatment.SAMPLED) {
      return sampled(evidence, hierarchy);
    }
    double[] chosen = free.isEmpty() ? values : hierarchy.mode();
    return Posterior.conjugate(
        design,
        evidence,
        family.at(chosen),
        named(index -> probability -> chosen[index]),
        boundWarnings(hierarchy, chosen));
  }

  private Posterior sampled(Evidence evidence, Hierarchy hierarchy) {
    WeightedPoints points;
    try {
      points = WeightedPoints.of(hierarchy, settings.points);
    } catch (ArithmeticException e) {
      throw new InputException(e.getMessage() + "; fix them, or check their hyperpriors", e);
    }
    List<String> warnings = new ArrayList<>(boundWarnings(hierarchy, points.centre()));
    if (points.effectiveDraws() < FEW_POINTS) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the %,d values of the hyperparameters are worth only %.0f equally weighted ones; use"
                  + " more points, or sample fewer hyperparameters",
              settings.points,
              points.effectiveDraws()));
    }
    return new Posterior(
        new VarFit(design, evidence.posteriorMean(family.at(points.centre()))),
        points.posterior(),
        warnings,
        OptionalDouble.of(points.logMarginalLikelihood()),
        named(index -> probability -> points.quantile(index, probability)),
        OptionalDouble.of(points.effectiveDraws()));
  }

  /** Returns the residual variance of a variable's autoregression, or refuses one that has none. */
  static double usualScale(Design design, int variable) {
    double scale = MinnesotaFamily.usualScale(design.dataset(), variable);
    if (scale == 0) {
      throw new InputException(
          "series "
              + Spelling.quote(design.variables().get(variable))
              + " is an exact function of its last value, as a trend is, so it gives the prior no"
              + " scale; leave it out");
    }
    return scale;
  }

  private double[] givenValues() {
    double[] scales = byVariable(settings.residualVariances, 0);
    for (int i = 0; i < scales.length; i++) {
      scales[i] = scales[i] > 0 ? scales[i] : usualScale(design, i);
    }
    return DoubleStream.concat(
            SINGLE.stream().mapToDouble(h -> Objects.requireNonNull(settings.values.get(h))),
            Arrays.stream(scales))
        .toArray();
  }

  private List<Hyperprior> hyperpriors() {
    Set<Hyperparameter> chosen = EnumSet.noneOf(Hyperparameter.class);
    chosen.addAll(settings.free);
    if (settings.treatment != Treatment.FIXED && chosen.isEmpty()) {
      SINGLE.stream()
          .filter(h -> h != Hyperparameter.DECAY && Double.isFinite(values[SINGLE.indexOf(h)]))
          .forEach(chosen::add);
    }
    for (Hyperparameter which : settings.deviations.keySet()) {
      if (!chosen.contains(which)) {
        throw new InputException(
            name(SINGLE.indexOf(which))
                + " has a hyperprior, but is neither optimized nor sampled");
      }
    }
    List<Hyperprior> hyperpriors = new ArrayList<>();
    SINGLE.stream().filter(chosen::contains).map(this::gamma).forEach(hyperpriors::add);
    if (chosen.contains(Hyperparameter.RESIDUAL_VARIANCES)) {
      IntStream.range(MinnesotaFamily.SCALES, values.length)
          .forEach(i -> hyperpriors.add(Hyperprior.logUniform(i, values[i], SCALE_RANGE)));
    }
    return hyperpriors;
  }

  private Hyperprior gamma(Hyperparameter which) {
    int index = SINGLE.indexOf(which);
    double mode = values[index];
    if (mode == 0 || Double.isInfinite(mode)) {
      throw new InputException(
          name(index)
              + " is switched off, so it cannot be optimized or sampled; give it a positive value,"
              + " which is the mode of its hyperprior");
    }
    double usualShare =
        switch (which) {
          case TIGHTNESS -> 2;
          case DECAY -> 0.125;
          default -> 1;
        };
    double deviation = settings.deviations.getOrDefault(which, usualShare * mode);
    if (deviation < mode / 1e3) {
      throw new InputException(
          "the hyperprior of "
              + name(index)
              + " is narrower than a thousandth of its mode; fix it");
    }
    // A larger decay would overflow the weights of distant lags.
    return Hyperprior.gamma(
        index, mode, deviation, mode * (which == Hyperparameter.DECAY ? 5 : 1e3));
  }

  private void checkSize() {
    long k = data.regressors().count();
    if (!free.isEmpty()) {
      SizeLimits.check(
          "with hyperparameters to choose, the number of regressors",
          k,
          1,
          MOST_REGRESSORS_TO_TUNE);
    }
    if (settings.treatment == Treatment.SAMPLED) {
      long n = data.regressors().variables();
      SizeLimits.check(
          "with " + k + " regressors, the number of points",
          settings.points,
          1,
          MOST_STORED / (k * (k + 1) / 2 + (k + n) * n));
    }
  }

  private double[] byVariable(Map<String, Double> given, double otherwise) {
    double[] all = new double[design.variables().size()];
    Arrays.fill(all, otherwise);
    given.forEach(
        (name, value) -> all[Names.indexOf("variable", name, design.variables())] = value);
    return all;
  }

  private List<String> boundWarnings(Hierarchy hierarchy, double[] chosen) {
    return Arrays.stream(hierarchy.atBounds(chosen))
        .mapToObj(
            index ->
                String.format(
                    Locale.ROOT,
                    "the hyperparameter %s went to its bound of %.3g; centre its hyperprior nearer",
                    name(index),
                    chosen[index]))
        .toList();
  }

  private Map<String, DoubleUnaryOperator> named(IntFunction<DoubleUnaryOperator> quantiles) {
    Map<String, DoubleUnaryOperator> named = new LinkedHashMap<>();
    IntStream.range(0, values.length)
        .filter(index -> Double.isFinite(values[index]))
        .forEach(index -> named.put(name(index), quantiles.apply(index)));
    return named;
  }

  private String name(int index) {
    return index < MinnesotaFamily.SCALES
        ? SINGLE.get(index).name().toLowerCase(Locale.ROOT)
        : "residual_variance(" + design.variables().get(index - MinnesotaFamily.SCALES) + ")";
  }
}
