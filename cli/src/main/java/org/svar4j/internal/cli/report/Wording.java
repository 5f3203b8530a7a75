package org.svar4j.internal.cli.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** What the report calls tables, columns, variables and axes in one run. */
final class Wording {
  static final String TARGET = "target_";
  static final String ONE_DEVIATION = ", of one standard deviation";

  /** A table or a column that is not here is called by its name. */
  private static final Map<String, String> TABLES =
      Map.ofEntries(
          Map.entry("irf", "Impulse responses"),
          Map.entry("cumirf", "Cumulated responses"),
          Map.entry("irf_joint", "Responses with joint bands"),
          Map.entry("cumirf_joint", "Cumulated responses with joint bands"),
          Map.entry("irf_robust", "Responses with weak-instrument-robust bands"),
          Map.entry("identified_set", "Identified sets of the responses"),
          Map.entry("fevd", "Variance decomposition"),
          Map.entry("irf_range", "Responses over equally relevant rotations"),
          Map.entry("fevd_range", "Variance shares over equally relevant rotations"),
          Map.entry("fevd_max", "Largest variance shares"),
          Map.entry("fevd_inf", "Unconditional variance shares"),
          Map.entry("shocks", "Shock series"),
          Map.entry("history", "Historical decomposition"),
          Map.entry("structural", "Structural matrix"),
          Map.entry("variances", "Shock variances by regime"),
          Map.entry("index_applied", "Index on the new data"),
          Map.entry("components", "Principal components"),
          Map.entry("fitted", "Fitted values"),
          Map.entry("wald", "Wald tests"),
          Map.entry("variables", "Smoothed variables"),
          Map.entry("predictive", "Predictive regressions"),
          Map.entry("prices", "Prices of risk"),
          Map.entry("indexes", "Indexes by group and horizon"),
          Map.entry("rule", "Decision rule"),
          Map.entry("trace", "Traces of the chains"));

  private static final Map<String, String> COLUMNS =
      Map.of(
          "q05", "5%",
          "q16", "16%",
          "q50", "Median",
          "q84", "84%",
          "q95", "95%",
          "standard_error", "Std. error",
          "r_squared", "R²",
          "adjusted_r_squared", "Adjusted R²",
          "r_hat", "R-hat",
          "p_value", "p-value");

  private static final Pattern PERCENT = Pattern.compile("100\\*log\\([^()]*\\)");
  private static final Pattern QUARTERLY = Pattern.compile("\\d+Q\\d\\.\\..*");
  private static final Pattern MONTHLY = Pattern.compile("\\d+-\\d\\d\\.\\..*");

  private final RunFacts run;

  Wording(RunFacts run) {
    this.run = run;
  }

  static String table(String name) {
    return name.startsWith(TARGET)
        ? table(name.substring(TARGET.length())) + " of the median target"
        : TABLES.getOrDefault(name, words(name));
  }

  static String column(String name) {
    return name.length() == 1 ? name : COLUMNS.getOrDefault(name, words(name));
  }

  /** Joins words as a sentence does, and counts those past the eighth. */
  static String list(List<String> words) {
    int shown = words.size() > 9 ? 8 : words.size() - 1;
    if (shown <= 0) {
      return String.join("", words);
    }
    return String.join(", ", words.subList(0, shown))
        + " and "
        + (words.size() > 9 ? (words.size() - shown) + " more" : words.get(shown));
  }

  /** Returns what the user wants a variable or a shock to be called. */
  String label(String name) {
    RunFacts labels = run.spec("report").at("labels");
    return labels.has(name) ? labels.text(name) : name;
  }

  /** Returns the unit of a change in a variable, if the spec gives it or its formula shows it. */
  String unit(String variable, String otherwise) {
    RunFacts units = run.spec("report").at("units");
    if (units.has(variable)) {
      return units.text(variable);
    }
    String formula = run.spec("variables").text(variable).replace(" ", "");
    return PERCENT.matcher(formula).matches() ? "Percent" : otherwise;
  }

  /** Returns 4 or 12, or 1 if the periods are of any other length. */
  int periodsInYear() {
    String sample = run.spec("data").text("sample");
    return QUARTERLY.matcher(sample).matches() ? 4 : MONTHLY.matcher(sample).matches() ? 12 : 1;
  }

  String periods() {
    return periodsInYear() == 4 ? "Quarters" : periodsInYear() == 12 ? "Months" : "Periods";
  }

  /** Returns whether bands are confidence intervals, which go with the estimate, not the median. */
  boolean isFrequentist() {
    return run.count("draws") == 0
        || List.of("bootstrap", "krinsky_robb").contains(run.spec("inference").text("method"));
  }

  /** Returns the noun for the intervals between two quantile columns. */
  String intervals() {
    String method = run.spec("inference").text("method");
    if (isFrequentist()) {
      return method.equals("bootstrap") ? "bootstrap intervals" : "confidence intervals";
    }
    return method.equals("point") ? "ranges over the admissible rotations" : "credible intervals";
  }

  /** Returns how large the shock is to which variables respond, as a phrase that may be empty. */
  String size(String shock) {
    RunFacts identification = run.spec("identification");
    RunFacts scale = run.spec("output").at("scale").at(shock);
    if (scale.has("variable")) {
      return ", scaled to move "
          + label(scale.text("variable"))
          + " by "
          + scale.text("by")
          + (scale.is("cumulated") ? " in all by horizon " : " at horizon ")
          + scale.text("horizon");
    }
    if (identification.at("unit_impact").has(shock)) {
      return ", scaled to raise "
          + label(identification.at("unit_impact").text(shock))
          + " by 1 on impact";
    }
    String kind = run.spec("model").text("kind");
    String size = identification.text("shock_size");
    if (!kind.equals("var")) {
      return kind.equals("local_projection") ? ", of one unit" : "";
    }
    return switch (size) {
      case "" -> ONE_DEVIATION;
      case "sd" -> ", of one standard deviation at the regimes' average";
      case "scale" -> ", of one unit of scale at the regimes' average";
      default -> ", of one standard deviation in the regime of " + size;
    };
  }

  /** Returns what a counterfactual or a forecast supposes, as a phrase that may be empty. */
  String scenario(String table) {
    if (table.endsWith("counterfactual")) {
      RunFacts off = run.spec("counterfactual");
      String shocks = list(off.texts("shocks").stream().map(this::label).toList());
      return ", with the "
          + shocks
          + (off.list("shocks").size() == 1 ? " shock" : " shocks")
          + " switched off"
          + (off.text("dates").equals("..") ? "" : " in " + off.text("dates"));
    }
    List<String> given =
        run.spec("forecast").at("given").fields().keySet().stream().map(this::label).toList();
    return table.equals("forecast") && !given.isEmpty() ? ", given values of " + list(given) : "";
  }

  private static String words(String name) {
    String spaced = name.replace('_', ' ');
    int first = spaced.isEmpty() || spaced.charAt(0) > 'z' ? 0 : 1;
    return spaced.substring(0, first).toUpperCase(Locale.ROOT) + spaced.substring(first);
  }
}
