package org.svar4j.internal.cli;

import static org.svar4j.internal.cli.Terminal.format;

import java.util.List;
import java.util.Map;
import org.svar4j.VarFit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code svar4j check}: makes every check that {@code run} makes of a spec, and describes it. */
@Command(name = "check", description = "Read a spec and its data, and say what they mean.")
final class CheckCommand implements Runnable {
  private final Terminal terminal;

  @Mixin JobOptions options = new JobOptions();

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Job job = options.load();
    Spec spec = job.spec();
    VarFit fit = job.model().leastSquares();
    list("data", job.files().stream().map(file -> file.path().toString()).toList());
    terminal.print("sample", spec.get(Keys.SAMPLE));
    list("variables", definitions(spec, Keys.VARIABLES));
    list("exogenous", definitions(spec, Keys.EXOGENOUS));
    terminal.print(
        "model",
        format(
            "VAR(%d) %s a constant, %d regressors an equation",
            spec.get(Keys.LAGS),
            spec.get(Keys.CONSTANT) ? "with" : "without",
            fit.regressors().size()));
    terminal.print(
        "observations", format("%,d (%s)", fit.observations(), JobData.span(fit.dates())));
    list("shocks", spec.get(Keys.SHOCKS));
    list("restrictions", spec.get(Keys.RESTRICTIONS));
    list("inference", inference(spec));
    terminal.print("horizons", "0.." + spec.get(Keys.HORIZON));
    list("tables", spec.get(Keys.TABLES).stream().map(Table::fileName).toList());
  }

  private static List<String> inference(Spec spec) {
    int rotations = spec.get(Keys.ROTATIONS);
    return List.of(
        spec.get(Keys.INFERENCE) == Keys.Inference.POINT
            ? "least-squares reduced form held fixed, covariance "
                + Values.word(spec.get(Keys.COVARIANCE))
            : "posterior under the " + spec.get(Keys.PRIOR) + " prior",
        format("%,d draws, seed %d", spec.get(Keys.DRAWS), spec.get(Keys.SEED)),
        "sampler "
            + Values.word(spec.get(Keys.SAMPLER))
            + (rotations == 1 ? "" : format(", %,d rotations a reduced form", rotations)),
        spec.find(Keys.MAX_TRIES)
            .map(tries -> format("at most %,d tries", tries))
            .orElse("default budget of tries"));
  }

  private static List<String> definitions(Spec spec, Key<Map<String, String>> key) {
    return spec.get(key).entrySet().stream().map(e -> e.getKey() + " = " + e.getValue()).toList();
  }

  private void list(String label, List<String> items) {
    for (int i = 0; i < items.size(); i++) {
      terminal.print(i == 0 ? label : "", items.get(i));
    }
  }
}
