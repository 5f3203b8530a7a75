package org.svar4j.internal.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The title, and the paragraph that states the model, sample, identification, prior and seed. A
 * kind or a method that has no sentence here is called by its name in the spec.
 */
final class Method {
  private static final Map<String, String> TITLES =
      Map.of(
          "var",
          "Structural VAR",
          "local_projection",
          "Local projections",
          "regression",
          "Regressions",
          "dsge",
          "DSGE model",
          "dsge_estimation",
          "Estimated DSGE model",
          "two_pass",
          "Two-pass regressions");

  private final RunFacts run;
  private final RunFacts model;
  private final RunFacts identification;
  private final RunFacts inference;
  private final Wording wording;
  private final String kind;

  Method(RunFacts run, Wording wording) {
    this.run = run;
    this.wording = wording;
    model = run.spec("model");
    identification = run.spec("identification");
    inference = run.spec("inference");
    kind = model.text("kind");
  }

  String title() {
    return TITLES.getOrDefault(kind, Wording.column(kind.replace('-', '_')));
  }

  /** Returns the variables and the sample, in a line. */
  String subtitle() {
    return join(" · ", variables(), span());
  }

  String paragraph() {
    boolean isVar = kind.equals("var");
    return join(
        " ", isVar ? var() : other(), sample(), isVar ? shocks() : "", inference(), draws());
  }

  private String var() {
    List<String> terms = new ArrayList<>();
    terms.add(
        Numbers.count(run.count("lags"), "lag")
            + (model.number("lags").isPresent() ? "" : " (chosen by " + model.text("lags") + ")"));
    terms.add(model.is("constant") ? "a constant" : "no constant");
    if (model.is("trend")) {
      terms.add("a linear trend");
    }
    if (model.is("seasonals") || model.number("seasonals").isPresent()) {
      terms.add("seasonal dummies");
    }
    if (!names("exogenous").isEmpty()) {
      terms.add("the exogenous series " + names("exogenous"));
    }
    return "The model is a VAR in " + variables() + ", with " + Wording.list(terms) + ".";
  }

  private String other() {
    String exogenous = names("exogenous");
    String components = Numbers.count(model.count("components"), "principal component");
    String estimator = model.text("estimator").equals("ml") ? "maximum likelihood" : "REML";
    return switch (kind) {
      case "regression" ->
          "Least-squares regressions explain "
              + variables()
              + " by "
              + (exogenous.isEmpty()
                  ? "a constant"
                  : exogenous + (model.is("constant") ? ", with a constant" : ""))
              + ".";
      case "local_projection" ->
          "Local projections estimate the responses of "
              + variables()
              + " to "
              + labels(identification, "shocks")
              + after(", instrumented by ", labels(identification, "instruments"))
              + ", with "
              + Numbers.count(model.count("lags"), "lag")
              + " of the controls"
              + after(", holding fixed ", exogenous)
              + ".";
      case "principal_components" ->
          "The job finds the principal components of " + variables() + ".";
      case "heteroskedastic_regression" ->
          "The mean and the log variance of "
              + labels(model, "target")
              + " are linear in their regressors, and are estimated by "
              + estimator
              + ".";
      case "volatility_index" ->
          "The index is the fitted log volatility of "
              + labels(model, "target")
              + ", from a heteroskedastic regression on "
              + (model.has("components") ? components + " of " : "")
              + variables()
              + ", estimated by "
              + estimator
              + ".";
      case "dsge" -> dsge() + ".";
      case "dsge_estimation" -> dsge() + after(", and observes ", variables()) + parameters();
      case "uncertainty_index" ->
          "The index averages the expected volatility of the forecast errors of "
              + Numbers.count(run.count("series"))
              + " series, which are forecast with "
              + Numbers.count(run.count("factors"), "factor")
              + " and have stochastic volatility.";
      case "two_pass" ->
          "Two-pass regressions price the assets with the factors " + variables() + ".";
      default -> "The model is of the kind “" + kind + "”" + after(", in ", variables()) + ".";
    };
  }

  private String dsge() {
    RunFacts settings = run.spec("dsge");
    return "The model is "
        + settings.text("file")
        + after(", solved by perturbation to order ", settings.text("order"));
  }

  /** Ends the sentence on an estimated DSGE model, and adds one. */
  private String parameters() {
    String priors = ", under the priors of the model file and the spec.";
    return switch (inference.text("method")) {
      case "smooth" -> ". Its parameters are held fixed.";
      case "mode" -> ". Its parameters are at their posterior mode" + priors;
      default -> ". Its parameters are drawn from their posterior" + priors;
    };
  }

  private String sample() {
    String observations =
        run.number("observations").isEmpty()
            ? ""
            : ", which gives " + Numbers.count(run.count("observations"), "observation");
    return span().isEmpty() ? "" : "The sample is " + span() + observations + ".";
  }

  private String shocks() {
    int count = identification.list("shocks").size();
    String method = identification.text("method");
    String restrictions = Numbers.count(identification.list("restrictions").size(), "restriction");
    String order =
        identification.has("order")
            ? "in the order " + String.join(", ", identification.texts("order"))
            : "in the order of the variables";
    String how =
        switch (method) {
          case "restrictions" -> "by " + restrictions + ", with a uniform prior on the rotation";
          case "recursive" -> "recursively on impact, " + order;
          case "long_run" -> "recursively in the long run, " + order;
          case "penalty" -> "by a penalty function of " + restrictions;
          case "max_share" ->
              "by the largest share of the variance of " + labels(identification, "target");
          case "proxy" -> "by external instruments (" + instruments() + ")";
          case "ipiv" ->
              "by iterative projection IV"
                  + after(", from the starting series ", identification.text("start"));
          case "pricing" -> "as what best prices a cross-section of returns";
          case "forecasting" -> "as what best forecasts returns";
          case "episode" -> "as what best explains an episode";
          case "optimal" -> "by the objectives of " + labels(identification, "objectives");
          case "heteroskedasticity" ->
              "through changes in variance"
                  + after(" at ", Wording.list(identification.texts("breaks")))
                  + (identification.has("degrees_of_freedom") ? ", with Student-t tails" : "");
          default -> "by the method “" + method + "”";
        };
    boolean besides =
        identification.has("restrictions") && !List.of("restrictions", "penalty").contains(method);
    return "The "
        + labels(identification, "shocks")
        + (count == 1 ? " shock is" : " shocks are")
        + " identified "
        + how
        + (besides ? ", and by " + restrictions : "")
        + ".";
  }

  private String instruments() {
    return identification.list("instruments").stream()
        .map(RunFacts::inline)
        .collect(Collectors.joining("; "));
  }

  private String inference() {
    String errors =
        switch (inference.text("errors")) {
          case "plain" -> "assume homoskedasticity";
          case "hc0" -> "are White's (HC0)";
          case "hc1" -> "are White's (HC1)";
          case "newey_west" -> "are Newey and West's";
          case "hansen_hodrick" -> "are Hansen and Hodrick's";
          default -> "";
        };
    if (kind.equals("regression") || kind.equals("local_projection")) {
      return "Standard errors " + errors + ".";
    }
    if (kind.equals("dsge_estimation") && run.spec("pricing").has("file")) {
      return "The pricing tests treat the shocks as data, and standard errors " + errors + ".";
    }
    if (!kind.equals("var")) {
      return "";
    }
    String stable = inference.is("stable_only") ? " Unstable draws are discarded." : "";
    return switch (inference.text("method")) {
          case "posterior" ->
              "The parameters are drawn from their posterior under " + prior() + ".";
          case "bootstrap" ->
              "The reduced form is fitted by least squares, and bands come from the "
                  + (inference.is("bias_correction") ? "bias-corrected " : "")
                  + join(" ", run.text("bootstrap"), "bootstrap.");
          case "krinsky_robb" ->
              "Bands come from normal draws around the GMM estimates, after Krinsky and Robb.";
          case "point" -> "The reduced form is held at its least-squares estimate.";
          default -> "Inference is by the method “" + inference.text("method") + "”.";
        }
        + stable;
  }

  private String prior() {
    Map<String, Object> settings = new LinkedHashMap<>(model.at("prior").fields());
    Object named = settings.remove("kind");
    String name = named == null ? model.text("prior") : named.toString();
    return switch (name) {
          case "flat" -> "a flat prior";
          case "minnesota" -> "a Minnesota prior";
          case "sims-zha" -> "the Sims-Zha prior";
          default -> "the prior “" + Markup.shorten(name, 60) + "”";
        }
        + (settings.isEmpty() ? "" : " (" + Markup.shorten(RunFacts.inline(settings), 200) + ")");
  }

  private String draws() {
    if (!run.has("seed")) {
      return "Nothing is random, so there is no seed.";
    }
    if (run.count("draws") == 0) {
      return (run.count("tries") > 0 ? "No draw was found. " : "")
          + "The seed is "
          + run.text("seed")
          + ".";
    }
    boolean resampled = inference.text("method").equals("bootstrap");
    long draws = run.count("draws");
    long effective = run.count("effective_draws");
    boolean chains = run.has("r_hat");
    String source =
        chains
            ? " from Markov chains"
            : run.has("acceptance_rate") && run.count("tries") > draws
                ? " from " + Numbers.count(run.count("tries")) + " tries"
                : "";
    return "The results rest on "
        + Numbers.count(draws, resampled ? "replication" : "draw")
        + source
        + (effective > 0 && effective < draws
            ? ", worth " + Numbers.count(effective) + " independent ones"
            : "")
        + ", with the seed "
        + run.text("seed")
        + "."
        + run.number("r_hat")
            .map(rHat -> " The largest R-hat is " + Numbers.fixed(rHat.doubleValue(), 3) + ".")
            .orElse("");
  }

  private String span() {
    String sample = run.spec("data").text("sample");
    if (sample.endsWith("..")) {
      return after("from ", sample.replace("..", ""));
    }
    return sample.replace("..", sample.startsWith("..") ? "up to " : " to ");
  }

  private String variables() {
    return names("variables");
  }

  private String names(String section) {
    return Wording.list(run.spec(section).fields().keySet().stream().map(wording::label).toList());
  }

  private String labels(RunFacts section, String key) {
    return Wording.list(section.texts(key).stream().map(wording::label).toList());
  }

  private static String after(String lead, String text) {
    return text.isEmpty() ? "" : lead + text;
  }

  private static String join(String separator, String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(separator));
  }
}
