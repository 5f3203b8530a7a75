package org.svar4j.internal.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.svar4j.Hyperparameter;
import org.svar4j.Minnesota;
import org.svar4j.Posterior;
import org.svar4j.Prior;
import org.svar4j.SimsZha;

/**
 * Reads {@code model.prior}, a name or a table with a {@code kind}, and reports on the posterior.
 */
final class PriorSpec {
  static final String SIMS_ZHA = "sims-zha";

  private static final List<String> MINNESOTA_FIELDS =
      List.of(
          "kind",
          "tightness",
          "decay",
          "sum_of_coefficients",
          "co_persistence",
          "own_lag",
          "residual_variances",
          "other_variance",
          "optimize",
          "sample",
          "hyperprior_sd",
          "points");

  private static final List<String> CONJUGATE_FIELDS =
      List.of("kind", "mean", "variance", "scale", "degrees_of_freedom");

  private static final List<String> SIMS_ZHA_FIELDS =
      List.of(
          "kind",
          "tightness",
          "decay",
          "scale",
          "co_persistence",
          "own_persistence",
          "structural_mean",
          "structural_sd");
  private static final int[] PERCENTILES = {5, 16, 50, 84, 95};

  private PriorSpec() {}

  /** Returns the value as it is, once its kind is known; the rest needs the VAR's size. */
  static Object check(Object written) {
    kind(written);
    return written;
  }

  static String kind(Object written) {
    Object kind = written instanceof Map<?, ?> table ? table.get("kind") : written;
    if (kind == null) {
      throw new BadInputException("the table needs a kind, as in { kind = \"minnesota\" }");
    }
    return Values.oneOf("flat", "uhlig", "minnesota", "normal-inverse-wishart", SIMS_ZHA)
        .apply(kind);
  }

  static Prior read(Object written, int variables, int regressors) {
    Map<String, Object> table = written instanceof Map ? Values.table(written) : Map.of();
    String kind = kind(written);
    if (kind.equals("minnesota")) {
      return minnesota(new Fields(table, MINNESOTA_FIELDS));
    }
    if (kind.equals(SIMS_ZHA)) {
      return simsZha(written, false);
    }
    if (kind.equals("normal-inverse-wishart")) {
      Fields fields = new Fields(table, CONJUGATE_FIELDS);
      return Prior.normalInverseWishart(
          fields.get("mean", value -> matrix(value, variables, regressors)),
          fields.get("variance", value -> matrix(value, regressors, regressors)),
          fields.get("scale", value -> matrix(value, variables, variables)),
          fields.get("degrees_of_freedom", PriorSpec::number));
    }
    if (table.size() > 1) {
      throw new BadInputException("the " + kind + " prior has no settings besides its kind");
    }
    return kind.equals("flat") ? Prior.flat() : Prior.uhlig();
  }

  /**
   * Reads a Sims-Zha prior, which has a structural part only if the model has a structural matrix.
   */
  static SimsZha simsZha(Object written, boolean structural) {
    Fields fields =
        new Fields(written instanceof Map ? Values.table(written) : Map.of(), SIMS_ZHA_FIELDS);
    if (!structural && (fields.has("structural_mean") || fields.has("structural_sd"))) {
      throw new BadInputException(
          "structural_mean and structural_sd have no effect unless identification.method is"
              + " \"heteroskedasticity\"");
    }
    SimsZha prior = Prior.simsZha();
    prior = fields.apply(prior, "tightness", (p, v) -> p.tightness(number(v)));
    prior = fields.apply(prior, "decay", (p, v) -> p.decay(number(v)));
    prior =
        fields.apply(
            prior,
            "scale",
            (p, v) -> v instanceof Map ? byName(p, v, SimsZha::scale) : p.scale(number(v)));
    prior = fields.apply(prior, "co_persistence", (p, v) -> p.coPersistence(number(v)));
    prior = fields.apply(prior, "own_persistence", (p, v) -> p.ownPersistence(number(v)));
    prior = fields.apply(prior, "structural_mean", (p, v) -> p.structuralMean(number(v)));
    return fields.apply(prior, "structural_sd", (p, v) -> p.structuralDeviation(number(v)));
  }

  static void record(Posterior posterior, Findings findings) {
    posterior.logMarginalLikelihood().ifPresent(v -> findings.put("log_marginal_likelihood", v));
    if (!posterior.hyperparameters().isEmpty()) {
      findings.put("hyperparameters", posterior.hyperparameters());
    }
    if (posterior.effectivePoints().isPresent()) {
      Map<String, Object> quantiles = new LinkedHashMap<>();
      for (int percent : PERCENTILES) {
        quantiles.put(
            Terminal.format("q%02d", percent), posterior.hyperparameterQuantiles(percent / 100.0));
      }
      findings.put("hyperparameter_quantiles", quantiles);
      findings.put("effective_points", posterior.effectivePoints().getAsDouble());
    }
  }

  /** Returns what {@link #record} found, as lines. */
  static List<String> describe(Map<String, Object> found) {
    List<String> lines = new ArrayList<>();
    Values.table(found.getOrDefault("hyperparameters", Map.of()))
        .forEach((name, value) -> lines.add(Terminal.format("%s = %.4g", name, value)));
    if (found.get("effective_points") instanceof Double points) {
      lines.add(Terminal.format("sampled ones are medians, of %.0f effective points", points));
    }
    if (found.get("log_marginal_likelihood") instanceof Double density) {
      lines.add(Terminal.format("log marginal likelihood %.3f", density));
    }
    return lines;
  }

  private static Minnesota minnesota(Fields fields) {
    Minnesota prior = Prior.minnesota();
    prior = fields.apply(prior, "tightness", (p, v) -> p.tightness(number(v)));
    prior = fields.apply(prior, "decay", (p, v) -> p.decay(number(v)));
    prior = fields.apply(prior, "sum_of_coefficients", (p, v) -> p.sumOfCoefficients(dummy(v)));
    prior = fields.apply(prior, "co_persistence", (p, v) -> p.coPersistence(dummy(v)));
    prior = fields.apply(prior, "other_variance", (p, v) -> p.otherVariance(number(v)));
    prior = fields.apply(prior, "points", (p, v) -> p.points(Values.smallInteger(v)));
    prior =
        fields.apply(
            prior, "residual_variances", (p, v) -> byName(p, v, Minnesota::residualVariance));
    prior =
        fields.apply(
            prior,
            "own_lag",
            (p, v) -> v instanceof Map ? byName(p, v, Minnesota::ownLag) : p.ownLag(number(v)));
    prior =
        fields.apply(
            prior,
            "hyperprior_sd",
            (p, v) ->
                byName(
                    p,
                    v,
                    (q, name, sd) ->
                        q.hyperpriorDeviation(Values.oneOf(Hyperparameter.class).apply(name), sd)));
    boolean sampled = fields.find("sample", PriorSpec::isOn).orElse(false);
    if (sampled && fields.find("optimize", PriorSpec::isOn).orElse(false)) {
      throw new BadInputException("hyperparameters can be optimized or sampled, but not both");
    }
    if (fields.has("points") && !sampled) {
      throw new BadInputException("points has no effect unless hyperparameters are sampled");
    }
    prior = fields.apply(prior, "optimize", (p, v) -> freeing(p, v, Minnesota::optimized));
    return fields.apply(prior, "sample", (p, v) -> freeing(p, v, Minnesota::sampled));
  }

  private static Minnesota freeing(
      Minnesota prior, Object which, BiFunction<Minnesota, Hyperparameter[], Minnesota> how) {
    List<Hyperparameter> named =
        which instanceof Boolean ? List.of() : Values.someOf(Hyperparameter.class).apply(which);
    return isOn(which) ? how.apply(prior, named.toArray(Hyperparameter[]::new)) : prior;
  }

  private static boolean isOn(Object which) {
    return !which.equals(false) && !which.equals(List.of());
  }

  private interface NamedSetting<P> {
    P apply(P prior, String name, double value);
  }

  private static <P> P byName(P prior, Object table, NamedSetting<P> setting) {
    if (!(table instanceof Map)) {
      throw new BadInputException("expected a table, as in { name = 0.5 }");
    }
    P changed = prior;
    for (var entry : Values.table(table).entrySet()) {
      double value = Spec.at(entry.getKey(), () -> number(entry.getValue()));
      changed = setting.apply(changed, entry.getKey(), value);
    }
    return changed;
  }

  /** Takes a list of rows, or the diagonal as a list or as one number. */
  private static double[][] matrix(Object value, int rows, int columns) {
    double[][] matrix = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      Object row = value instanceof List<?> list ? sized(list, rows, "the list").get(i) : value;
      if (value instanceof List<?> list && list.get(0) instanceof List) {
        List<?> cells = row instanceof List<?> given ? given : List.of(row);
        matrix[i] =
            sized(cells, columns, "row " + (i + 1)).stream()
                .mapToDouble(PriorSpec::number)
                .toArray();
      } else {
        matrix[i][i] = number(row);
      }
    }
    return matrix;
  }

  private static List<?> sized(List<?> list, int size, String what) {
    if (list.size() != size) {
      throw new BadInputException(what + " has " + list.size() + " entries, and needs " + size);
    }
    return list;
  }

  private static double dummy(Object value) {
    return value instanceof Boolean on ? (on ? 1 : Double.POSITIVE_INFINITY) : number(value);
  }

  static double number(Object value) {
    if (value instanceof BigDecimal number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    }
    throw new BadInputException("expected a finite number, but found " + value);
  }
}
