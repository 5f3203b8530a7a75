package org.svar4j;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.svar4j.internal.data.Spelling;
import org.svar4j.internal.models.optimal.Goal;
import org.svar4j.internal.models.optimal.OwnGoal;
import org.svar4j.internal.models.optimal.Sign;

/**
 * What a shock maximises, for {@link Scheme#optimal}. Immutable. docs/asset-prices.md gives the
 * definitions.
 *
 * <pre>{@code
 * Objective lambda = Objective.pricing("lambda", portfolios);
 * Objective gamma = Objective.forecasting("gamma", market, 4, "fedfunds", "term_spread");
 * Scheme inTurn = Scheme.optimal(lambda, gamma);
 * Scheme jointly = Scheme.optimal(lambda.plus(gamma));
 * }</pre>
 */
public final class Objective {
  /** Sets a term up for one model, whose labels name the shocks that are known by then. */
  interface Binder {
    Goal bind(Labels labels, VarFit fit, Consumer<String> warnings);
  }

  /**
   * One term of a sum.
   *
   * @param undefined says why it might have no value
   */
  record Term(List<String> shocks, Binder binder, Function<Labels, Sign> sign, String undefined) {}

  private final List<Term> terms;

  private Objective(List<Term> terms) {
    this.terms = terms;
    Names.distinct("shock", shocks());
  }

  /**
   * Returns the R<sup>2</sup> of a {@link TwoPassRegression} on the shock alone, without a
   * constant. This gives Pinter's lambda-shock, whose price of risk is positive. It needs at least
   * as many assets as the model has variables, and uses the dates on which all have a return.
   */
  public static Objective pricing(String shock, TimeSeries excessReturns) {
    Objects.requireNonNull(excessReturns);
    return single(
        List.of(shock),
        (labels, fit, warnings) -> TestAssets.pricing(shock, excessReturns, fit, warnings),
        labels -> Sign.OPEN,
        "no asset's return covaries with some combination of the residuals, as when assets repeat"
            + " each other; use a wider range of assets");
  }

  /**
   * Returns the R<sup>2</sup> of {@link Regression#predicting} on the paths that some variables
   * would have taken under the shock alone. This gives Pinter's gamma-shock. It lowers the model's
   * first variable on impact, unless {@link #raising} or {@link #lowering} says otherwise.
   *
   * <p>The variable that settles the sign has it in every draw, so its band on impact cannot
   * include zero. The coverage of posterior bands is known only under the flat prior.
   *
   * @param returns one series, such as a log excess return
   * @param periods how many of its next values are summed
   */
  public static Objective forecasting(
      String shock, TimeSeries returns, int periods, String... predictors) {
    SizeLimits.check("the number of series to forecast", returns.names().size(), 1, 1);
    SizeLimits.check("the number of periods to predict", periods, 1, SizeLimits.HORIZON);
    SizeLimits.check("the number of predictors", predictors.length, 1, SizeLimits.VARIABLES);
    List<String> names = Names.distinct("predictor", List.of(predictors));
    return single(
        List.of(shock),
        (labels, fit, warnings) ->
            PathGoals.forecasting(shock, returns, periods, names, fit, warnings),
        labels -> new Sign(0, -1),
        "under one shock alone the predictors are collinear; use fewer");
  }

  /**
   * Returns how near a variable's path under the shock alone comes to its actual one: 1 less the
   * squared distance between them, over that of the path with no shocks. This gives Pinter's
   * recession shock. It lowers the variable on impact, unless told otherwise.
   *
   * @param range the dates of the episode, as for {@link TimeSeries#sample}
   * @param difference 0 to match the variable itself, or k to match its changes over k periods
   */
  public static Objective episode(String shock, String variable, String range, int difference) {
    SizeLimits.check("the periods of the difference", difference, 0, SizeLimits.HORIZON);
    Objects.requireNonNull(range);
    return single(
        List.of(shock),
        (labels, fit, warnings) -> PathGoals.episode(variable, range, difference, fit),
        labels -> new Sign(labels.variable(variable), -1),
        "the path with no shocks already matches the episode");
  }

  /** As {@link #of(List, ToDoubleFunction)}, for one shock. */
  public static Objective of(String shock, ToDoubleFunction<Draw> function) {
    return of(List.of(shock), function);
  }

  /**
   * Returns your own function of some shocks. If a shock ties with its negative, and you choose no
   * sign, it raises the variable whose innovation it explains best at the estimate.
   *
   * @param function pure, and smooth in the rotation; NaN where it has no value. Many threads call
   *     it at once. Its draw holds these shocks, those sought with them, and earlier ones.
   */
  public static Objective of(List<String> shocks, ToDoubleFunction<Draw> function) {
    SizeLimits.check("the number of shocks", shocks.size(), 1, SizeLimits.VARIABLES);
    Objects.requireNonNull(function);
    int count = shocks.size();
    return single(
        List.copyOf(shocks),
        (labels, fit, warnings) ->
            new OwnGoal(count, draw -> function.applyAsDouble(new Draw(draw, labels))),
        labels -> Sign.OPEN,
        "your function is NaN or infinite there");
  }

  /** Returns the sum of two objectives, whose shocks are sought together and kept orthogonal. */
  public Objective plus(Objective other) {
    return new Objective(Stream.concat(terms.stream(), other.terms.stream()).toList());
  }

  /**
   * Of a shock and its negative, which must tie, takes the one that raises a variable on impact.
   */
  public Objective raising(String variable) {
    return signed(variable, 1);
  }

  /** As {@link #raising}, for the one that lowers it. */
  public Objective lowering(String variable) {
    return signed(variable, -1);
  }

  List<Term> terms() {
    return terms;
  }

  List<String> shocks() {
    return terms.stream().flatMap(term -> term.shocks.stream()).toList();
  }

  private Objective signed(String variable, int direction) {
    Objects.requireNonNull(variable);
    Optional<String> second = shocks().stream().skip(1).findFirst();
    if (second.isPresent()) {
      throw new InputException(
          "a sign belongs to one shock, but this objective has %s and %s; sign each before adding them"
              .formatted(Spelling.quote(shocks().get(0)), Spelling.quote(second.get())));
    }
    Term term = terms.get(0);
    return single(
        term.shocks,
        term.binder,
        labels -> new Sign(labels.variable(variable), direction),
        term.undefined);
  }

  private static Objective single(
      List<String> shocks, Binder binder, Function<Labels, Sign> sign, String undefined) {
    return new Objective(List.of(new Term(shocks, binder, sign, undefined)));
  }
}
