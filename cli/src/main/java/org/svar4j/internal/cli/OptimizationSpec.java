package org.svar4j.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.svar4j.Objective;
import org.svar4j.Optimization;
import org.svar4j.ReducedForm;
import org.svar4j.Scheme;
import org.svar4j.TimeSeries;
import org.svar4j.internal.cli.IdentificationSpec.Method;

/** What a spec says of shocks that maximise an objective. */
final class OptimizationSpec {
  /** The objectives. Each is also a method, and has a usual name for its shock. */
  enum Aim {
    PRICING("lambda"),
    FORECASTING("gamma"),
    EPISODE("episode");

    private final String shock;

    Aim(String shock) {
      this.shock = shock;
    }
  }

  static final KeyGroup KEYS = new KeyGroup();
  static final ReturnsSpec RETURNS = new ReturnsSpec(KEYS, "identification");
  static final Key<String> PREDICTED = optional("predicted", Values::text);
  static final Key<List<String>> PREDICTORS = optional("predictors", Values::texts);
  static final Key<Integer> AHEAD = optional("ahead", Values::smallInteger);
  private static final Key<String> EPISODE = optional("episode", Values::text);
  private static final Key<String> MATCHED = optional("matched", Values::text);
  private static final Key<Integer> DIFFERENCE = optional("difference", Values::smallInteger);
  private static final Key<List<Aim>> OBJECTIVES = optional("objectives", OptimizationSpec::aims);
  private static final Key<Boolean> JOINTLY = optional("jointly", Values::flag);
  private static final Key<Map<String, String>> RAISES =
      optional("raises", OutputValues.tableOf(Values::text));
  private static final Key<Map<String, String>> LOWERS =
      optional("lowers", OutputValues.tableOf(Values::text));
  private static final Key<Integer> STARTS = optional("search_starts", Values::smallInteger);
  private static final Key<Integer> STARTS_EACH_DRAW =
      optional("search_starts_each_draw", Values::smallInteger);

  private OptimizationSpec() {}

  static boolean applies(Spec spec) {
    return !aims(spec).isEmpty();
  }

  /** Returns the objectives in order, or none if the method is of another sort. */
  static List<Aim> aims(Spec spec) {
    return switch (spec.get(IdentificationSpec.METHOD)) {
      case PRICING -> List.of(Aim.PRICING);
      case FORECASTING -> List.of(Aim.FORECASTING);
      case EPISODE -> List.of(Aim.EPISODE);
      case OPTIMAL -> spec.get(OBJECTIVES);
      default -> List.of();
    };
  }

  private static List<Aim> aims(Object value) {
    List<Aim> aims = Values.someOf(Aim.class).apply(value);
    if (aims.isEmpty() || aims.size() < Values.texts(value).size()) {
      throw new BadInputException("list at least one objective, and each only once");
    }
    return aims;
  }

  /** Returns the scheme, and notes its optima. */
  static Scheme scheme(JobData data, ReducedForm reducedForm, Findings findings) {
    Spec spec = data.spec();
    List<Aim> aims = aims(spec);
    Optional<TimeSeries> assets =
        aims.contains(Aim.PRICING)
            ? Optional.of(RETURNS.read(spec, findings::warn))
            : Optional.empty();
    List<String> shocks = aims.stream().map(aim -> shock(spec, aim)).toList();
    for (Key<Map<String, String>> key : List.of(RAISES, LOWERS)) {
      for (String shock : spec.find(key).orElse(Map.of()).keySet()) {
        spec.blame(key, () -> Values.oneOf(shocks.toArray(String[]::new)).apply(shock));
      }
    }
    List<Objective> objectives = new ArrayList<>();
    for (Aim aim : aims) {
      Objective objective = spec.blame(() -> objective(data, aim, assets));
      objectives.add(signed(spec, shock(spec, aim), objective));
    }
    Optimization scheme =
        spec.blame(
            () ->
                spec.find(JOINTLY).orElse(false)
                    ? Scheme.optimal(objectives.stream().reduce(Objective::plus).orElseThrow())
                    : Scheme.optimal(objectives.toArray(Objective[]::new)));
    scheme = spec.has(STARTS) ? spec.use(STARTS, scheme::starts) : scheme;
    Optimization ready =
        spec.has(STARTS_EACH_DRAW) ? spec.use(STARTS_EACH_DRAW, scheme::startsEachDraw) : scheme;
    new OptimaTables(data, spec.blame(() -> reducedForm.optima(ready)), assets, findings).note();
    return ready;
  }

  /** Returns the name of an objective's shock. */
  static String shock(Spec spec, Aim aim) {
    List<Aim> aims = aims(spec);
    List<String> shocks =
        spec.find(IdentificationSpec.SHOCKS).orElse(aims.stream().map(each -> each.shock).toList());
    if (shocks.size() < aims.size()) {
      throw new BadInputException(
          Terminal.format(
              "%s: %s must name a shock for each objective: %d, not %d",
              spec.file(), IdentificationSpec.SHOCKS, aims.size(), shocks.size()));
    }
    return shocks.get(aims.indexOf(aim));
  }

  /** Refuses missing keys too, so that no later message has to. */
  static void refuseStrayKeys(Spec spec) {
    List<Aim> aims = aims(spec);
    for (Aim aim : Aim.values()) {
      for (Key<?> key : keys(aim)) {
        if (spec.has(key) && !aims.contains(aim)) {
          throw new BadInputException(
              Terminal.format(
                  "%s: %s applies only with \"%s\" as %s or among %s",
                  spec.file(), key, Values.word(aim), IdentificationSpec.METHOD, OBJECTIVES));
        }
        if (aims.contains(aim) && !key.equals(RETURNS.assets) && !key.equals(DIFFERENCE)) {
          spec.get(key);
        }
      }
    }
    IdentificationSpec.refuseUnless(spec, List.of(OBJECTIVES, JOINTLY), Method.OPTIMAL);
    IdentificationSpec.refuseUnless(
        spec,
        List.of(RAISES, LOWERS, STARTS, STARTS_EACH_DRAW),
        Method.PRICING,
        Method.FORECASTING,
        Method.EPISODE,
        Method.OPTIMAL);
  }

  /** Returns the lines that {@code check} prints. */
  static Stream<String> describe(Spec spec) {
    List<Aim> aims = aims(spec);
    String link = spec.find(JOINTLY).orElse(false) ? "together with that, " : "given that, ";
    return IntStream.range(0, aims.size())
        .mapToObj(
            i -> (i == 0 ? "" : link) + shock(spec, aims.get(i)) + describe(spec, aims.get(i)));
  }

  private static String describe(Spec spec, Aim aim) {
    return switch (aim) {
      case PRICING -> " best prices " + RETURNS.describe(spec);
      case FORECASTING ->
          Terminal.format(
              " best forecasts the next %d values of %s through %s",
              spec.get(AHEAD), spec.get(PREDICTED), String.join(", ", spec.get(PREDICTORS)));
      case EPISODE ->
          Terminal.format(
              " best matches %s%s in %s",
              spec.find(DIFFERENCE)
                  .filter(periods -> periods > 0)
                  .map(periods -> "the " + periods + "-period changes of ")
                  .orElse(""),
              spec.get(MATCHED),
              spec.get(EPISODE));
    };
  }

  private static List<Key<?>> keys(Aim aim) {
    return switch (aim) {
      case PRICING -> List.of(RETURNS.file, RETURNS.assets);
      case FORECASTING -> List.of(PREDICTED, PREDICTORS, AHEAD);
      case EPISODE -> List.of(EPISODE, MATCHED, DIFFERENCE);
    };
  }

  private static Objective objective(JobData data, Aim aim, Optional<TimeSeries> assets) {
    Spec spec = data.spec();
    String shock = shock(spec, aim);
    return switch (aim) {
      case PRICING -> Objective.pricing(shock, assets.orElseThrow());
      case FORECASTING ->
          Objective.forecasting(
              shock,
              data.outside(spec.get(PREDICTED)),
              spec.get(AHEAD),
              spec.get(PREDICTORS).toArray(String[]::new));
      case EPISODE ->
          Objective.episode(
              shock, spec.get(MATCHED), spec.get(EPISODE), spec.find(DIFFERENCE).orElse(0));
    };
  }

  private static Objective signed(Spec spec, String shock, Objective objective) {
    String raised = spec.find(RAISES).orElse(Map.of()).get(shock);
    String lowered = spec.find(LOWERS).orElse(Map.of()).get(shock);
    if (raised != null && lowered != null) {
      throw new BadInputException(
          Terminal.format(
              "%s: %s and %s both name %s, but one variable settles its sign",
              spec.file(), RAISES, LOWERS, shock));
    }
    if (raised != null) {
      return objective.raising(raised);
    }
    return lowered == null ? objective : objective.lowering(lowered);
  }

  private static <T> Key<T> optional(String name, Function<Object, T> reader) {
    return KEYS.add("identification", name, reader, null);
  }
}
