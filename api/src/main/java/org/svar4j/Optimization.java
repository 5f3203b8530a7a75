package org.svar4j;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.svar4j.Objective.Term;
import org.svar4j.internal.data.Spelling;
import org.svar4j.internal.models.optimal.Decomposition;
import org.svar4j.internal.models.optimal.Goal;
import org.svar4j.internal.models.optimal.Optima;
import org.svar4j.internal.models.optimal.OptimalShocks;
import org.svar4j.internal.models.optimal.Sign;
import org.svar4j.internal.models.optimal.Stage;
import org.svar4j.internal.models.restriction.Identification;

/**
 * A {@link Scheme#optimal} scheme. Immutable. It climbs from many starts, at the estimate and again
 * in each draw. {@link ReducedForm#optima} lists what it finds at the estimate.
 */
public final class Optimization extends Scheme {
  /** The starts at the estimate, unless {@link #starts} sets them. */
  static final int DEFAULT_STARTS = 200;

  /** The starts in a draw, unless {@link #startsEachDraw} sets them. */
  static final int DEFAULT_STARTS_EACH_DRAW = 16;

  private static final int MOST_STARTS = 10_000;

  /** Each lane holds a square matrix with a row for each element of the shocks that it seeks. */
  private static final int MOST_UNKNOWNS = 1_024;

  /** An optimum that fewer starts reach might as easily have been missed. */
  private static final int CONVINCING_STARTS = 3;

  private final List<Objective> objectives;
  private final List<String> shocks;
  private final int starts;
  private final int startsEachDraw;

  Optimization(List<Objective> objectives, int starts, int startsEachDraw) {
    this.objectives = objectives;
    this.starts = starts;
    this.startsEachDraw = startsEachDraw;
    shocks =
        Names.distinct("shock", objectives.stream().flatMap(o -> o.shocks().stream()).toList());
  }

  /** Sets the number of starts at the estimate. They are random, but the same under every seed. */
  public Optimization starts(int count) {
    SizeLimits.check("the number of starts", count, 1, MOST_STARTS);
    return new Optimization(objectives, count, startsEachDraw);
  }

  /** Sets the number of starts in each draw. Up to half are the estimate's highest optima. */
  public Optimization startsEachDraw(int count) {
    SizeLimits.check("the number of starts in each draw", count, 1, MOST_STARTS);
    return new Optimization(objectives, starts, count);
  }

  @Override
  Resolved resolve(Identification unrestricted, Labels labels) {
    List<String> warnings = new ArrayList<>();
    Optima optima = search(labels, warnings::add);
    for (int stage = 0; stage < objectives.size(); stage++) {
      warn(quoted(objectives.get(stage).shocks()), optima.outcome(stage), warnings::add);
    }
    WeakReturns.warn(optima, shocks, warnings::add);
    if (optima.forecastsReturns() && !fit(labels).isLeastSquares()) {
      warnings.add(
          "the returns behind a forecasting shock's posterior bands are drawn as the flat prior"
              + " implies; under an informative prior the bands' coverage has not been measured");
    }
    return new Resolved(shocks, new OptimalShocks(optima, startsEachDraw), unrestricted, warnings);
  }

  List<List<Optimum>> optima(Labels labels) {
    Optima optima = search(labels, warning -> {});
    List<List<Optimum>> all = new ArrayList<>();
    Map<String, Double> earlier = Map.of();
    for (Objective objective : objectives) {
      List<Optimum> found = new ArrayList<>();
      for (Optima.Peak peak : optima.outcome(all.size()).peaks()) {
        Map<String, Double> values = new LinkedHashMap<>(earlier);
        for (int i = 0; i < objective.terms().size(); i++) {
          for (String shock : objective.terms().get(i).shocks()) {
            values.put(shock, peak.values()[i]);
          }
        }
        found.add(new Optimum(fit(labels), optima.estimate(), peak, values));
      }
      earlier = found.get(0).values();
      all.add(List.copyOf(found));
    }
    return List.copyOf(all);
  }

  private Optima search(Labels labels, Consumer<String> warnings) {
    VarFit fit = fit(labels);
    int n = labels.variables().size();
    SizeLimits.check("with " + n + " variables, the number of shocks", shocks.size(), 1, n);
    List<Stage> stages = new ArrayList<>();
    List<Sign> signs = new ArrayList<>();
    for (Objective objective : objectives) {
      int first = signs.size();
      int count = objective.shocks().size();
      SizeLimits.check(
          "the variables times the shocks of one objective", (long) n * count, 1, MOST_UNKNOWNS);
      Labels known = labels.withShocks(shocks.subList(0, first + count));
      List<Goal> goals = new ArrayList<>();
      for (Term term : objective.terms()) {
        goals.add(term.binder().bind(known, fit, warnings));
        signs.addAll(Collections.nCopies(term.shocks().size(), term.sign().apply(labels)));
      }
      stages.add(new Stage(goals, first));
    }
    try {
      return new Optima(new Decomposition(fit.estimate(), fit.divisor()), stages, signs, starts);
    } catch (Optima.Failure e) {
      throw new InputException(explain(e), e);
    }
  }

  private String explain(Optima.Failure failure) {
    String shock = shocks.get(failure.shock());
    Objective objective =
        objectives.stream().filter(each -> each.shocks().contains(shock)).findFirst().orElseThrow();
    String subject = "the objective of " + quoted(objective.shocks());
    return switch (failure.reason()) {
      case UNDEFINED ->
          subject
              + " has no value at any start: "
              + objective.terms().stream()
                  .map(Term::undefined)
                  .distinct()
                  .collect(Collectors.joining("; or "));
      case UNSETTLED -> subject + " was still rising at the end of every climb; is it bounded?";
      case SIGN_MATTERS ->
          "%s changes with the sign of %s, so that sign cannot be chosen by another rule"
              .formatted(subject, Spelling.quote(shock));
    };
  }

  private static void warn(String sought, Optima.Outcome outcome, Consumer<String> warnings) {
    int reached = outcome.peaks().get(0).starts();
    if (outcome.tied()) {
      warnings.accept(
          "the objective does not identify "
              + sought
              + ": different shocks tie for its maximum, and the one reported is arbitrary");
    } else if (reached > 0 && reached < CONVINCING_STARTS) {
      warnings.accept(
          "only %s of the starts reached the highest optimum for %s, so a higher one may have been missed; use more starts"
              .formatted(reached, sought));
    }
    if (outcome.unsettled() > 0) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "%,d of the climbs for %s were still rising when they ended, and are left out; the"
                  + " objective may be rough or unbounded",
              outcome.unsettled(),
              sought));
    }
  }

  private static VarFit fit(Labels labels) {
    return labels.fit().orElseThrow(() -> ReducedForm.needsData("an objective"));
  }

  private static String quoted(List<String> names) {
    return names.stream().map(Spelling::quote).collect(Collectors.joining(" and "));
  }
}
