package org.svar4j.internal.dsge.file;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.svar4j.internal.dsge.expression.Node;
import org.svar4j.internal.dsge.file.Draft.Kind;
import org.svar4j.internal.dsge.file.Draft.Symbol;
import org.svar4j.internal.dsge.model.Blueprint;
import org.svar4j.internal.dsge.model.Model;
import org.svar4j.internal.dsge.model.Values;
import org.svar4j.internal.models.store.Identity;

/**
 * Reads a file statement by statement. The model is taken as it stands at the first {@code
 * stoch_simul} or {@code estimation}; later changes of values are skipped with a notice.
 */
final class Statements {
  private final Scanner in;
  private final Draft draft;
  private final ModelBlock equations;
  private final StartBlocks starts;
  private final ShockBlocks shocks;
  private final PriorBlocks priors;
  private final Matlab matlab;
  private final Commands commands = new Commands();
  private final Skipped skipped = new Skipped();

  Statements(List<Line> lines, Draft draft) {
    this.draft = draft;
    in = new Scanner(lines);
    equations = new ModelBlock(draft);
    starts = new StartBlocks(draft);
    shocks = new ShockBlocks(draft);
    priors = new PriorBlocks(draft);
    matlab = new Matlab(draft);
  }

  Model read(String file, List<Path> included) {
    while (!in.atEnd()) {
      if (!in.accept(";")) {
        statement();
      }
    }
    Line start = equations.check(file);
    priors.fillUnassigned();
    List<String> still =
        draft.all(Kind.SHOCK).stream()
            .filter(shock -> !shocks.mentions(shock))
            .map(Symbol::name)
            .toList();
    if (!still.isEmpty()) {
      draft.notices.add(
          file + ": shocks gives no variance to " + Scanner.shortened(String.join(", ", still)));
    }
    var model = new Model(blueprint(file, included));
    int curved = model.dynamics().firstNonlinear();
    if (equations.isLinear() && curved >= 0) {
      throw start.error(
          "the model is declared linear, but " + model.dynamics().label(curved) + " is not");
    }
    return model;
  }

  private Blueprint blueprint(String file, List<Path> included) {
    List<Symbol> parameters = draft.all(Kind.PARAMETER);
    List<Node> formulas = parameters.stream().map(draft::valueOf).toList();
    var values =
        new Values(
            draft.graph,
            formulas,
            shocks.entries(),
            draft.all(Kind.SHOCK).size(),
            draft.observed.size());
    List<String> notices = new ArrayList<>(draft.notices);
    notices.addAll(skipped.notices());
    boolean logs = commands.takesLogs();
    return new Blueprint(
        file,
        Identity.checksum(in.taken().getBytes(StandardCharsets.UTF_8)),
        included,
        draft.graph,
        draft.names(Kind.VARIABLE),
        draft.names(Kind.SHOCK),
        draft.names(Kind.PARAMETER),
        parameters.stream().map(draft::placeOf).toList(),
        draft.observed.stream().map(Symbol::index).toList(),
        equations.dynamic(logs),
        equations.resting(logs),
        starts.start(logs),
        values,
        priors.estimated(values),
        commands.options(file, equations.isLinear()),
        List.copyOf(notices));
  }

  boolean hasExactSteadyState() {
    return starts.isExact();
  }

  private boolean isOpen() {
    return commands.first() == null;
  }

  private void statement() {
    Line line = in.line();
    Scanner.Mark start = in.mark();
    Symbol symbol = draft.find(in.peekName());
    if (symbol != null) {
      assignment(symbol, line);
      return;
    }
    if (!in.peekName().isEmpty()) {
      String word = in.word();
      // MATLAB may have a variable of a command's name.
      if (!in.at("=") && !in.at(".") && (definition(word, line) || command(word, line))) {
        return;
      }
      in.reset(start);
    }
    if (isOpen() && matlab.evaluate(in)) {
      matlab.refuseParameterOnSameLine(in);
    } else {
      matlab.skip(in, isOpen());
      skipped.add("MATLAB code", line);
    }
  }

  private void assignment(Symbol symbol, Line line) {
    Scanner.Mark start = in.mark();
    in.name();
    if (in.accept(".") && Set.of("prior", "options").contains(in.peekWord())) {
      throw line.error("NAME.prior and NAME.options are not supported; use estimated_params");
    }
    in.reset(start);
    if (!isOpen()) {
      matlab.skip(in, false);
      skipped.add(symbol.kind() == Kind.PARAMETER ? afterwards() : "MATLAB code", line);
      return;
    }
    if (symbol.kind() != Kind.PARAMETER) {
      throw line.error(
          ("syntax error: " + symbol.name() + " is " + symbol.kind().phrase)
              + ", which can be set only inside a block; is a block's name missing or misspelt?");
    }
    matlab.requireUnconditional(line);
    in.name();
    in.expect("=");
    draft.assign(symbol.name(), draft.expression(in), line);
    in.expect(";");
  }

  private String afterwards() {
    Line first = commands.first();
    return "what follows the first computation, on line " + (first == null ? 0 : first.number());
  }

  /** Reads a statement that holds wherever it stands. Returns false if this is none. */
  private boolean definition(String word, Line line) {
    if (word.startsWith("estimated_params")) {
      matlab.requireNoChoice(line);
    }
    switch (word) {
      case "var" -> declare(Kind.VARIABLE, word);
      case "varexo" -> declare(Kind.SHOCK, word);
      case "parameters" -> declare(Kind.PARAMETER, word);
      case "model_local_variable" -> list(this::labelled);
      case "predetermined_variables" ->
          list(at -> equations.predetermine(draft.read(in, Kind.VARIABLE)));
      case "varobs" -> list(this::observe);
      case "model" -> equations.read(in, line);
      case "steady_state_model" -> starts.readExact(in, line);
      case "estimated_params" -> priors.read(in, line);
      case "estimated_params_init" -> priors.readInitial(in, line);
      case "estimated_params_bounds" -> priors.readBounds(in, line);
      case "verbatim" -> verbatim(line);
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean command(String word, Line line) {
    if (Commands.REFUSED_ANYWHERE.contains(word) || (isOpen() && Commands.REFUSED.contains(word))) {
      throw line.error(word + " is not supported, and would change the result");
    }
    if (isOpen() && (word.equals("shocks") || word.equals("initval"))) {
      matlab.requireUnconditional(line);
      if (word.equals("shocks")) {
        shocks.read(in, line);
      } else {
        starts.readGuess(in, line);
      }
    } else if (isOpen() && word.equals("stoch_simul")) {
      matlab.requireNoChoice(line);
      commands.simulate(Settings.read(in, "(", ")"), line);
      list(at -> draft.read(in));
    } else if (word.equals("estimation")) {
      commands.estimate(Settings.read(in, "(", ")"), line);
      list(at -> draft.read(in));
      skipped.add("the command estimation, whose data and options come from a spec", line);
    } else if (word.equals("steady") || word.equals("check") || word.equals("resid")) {
      if (isOpen() && !word.equals("check")) {
        draft.recompute(starts.derivedParameters());
      }
      // Every solution does all three. Only one option of theirs could change it.
      if (!in.at("(") || !word.equals("check")) {
        skipStatement();
      } else {
        Settings.read(in, "(", ")").allowOnly(Set.of("solve_algo", "qz_zero_threshold"), word);
      }
    } else {
      return skip(word, line);
    }
    return true;
  }

  private boolean skip(String word, Line line) {
    boolean late =
        word.equals("stoch_simul")
            || Commands.REFUSED.contains(word)
            || Commands.OTHER_BLOCKS.contains(word);
    boolean block = Commands.SKIPPED_BLOCKS.contains(word) || Commands.OTHER_BLOCKS.contains(word);
    if (!late && !block && !Commands.SKIPPED.contains(word) && !word.startsWith("write_latex_")) {
      return false;
    }
    if (word.startsWith("write_latex_")) {
      // Some of these are MATLAB functions, which need no semicolon.
      in.matlabLine();
    } else {
      skipStatement();
    }
    while (block && !in.endOf(line)) {
      skipStatement();
    }
    skipped.add(late ? afterwards() : "commands that print, plot or compute something else", line);
    return true;
  }

  private boolean beginsStatement() {
    Scanner.Mark start = in.mark();
    Symbol symbol = draft.find(in.peekName());
    boolean assigns =
        symbol != null && symbol.kind() == Kind.PARAMETER && !in.any().isEmpty() && in.at("=");
    in.reset(start);
    return assigns || Commands.BEGINNINGS.contains(in.peekWord());
  }

  private void skipStatement() {
    int depth = 0;
    while (!in.accept(";")) {
      // Without its semicolon, a skipped command would swallow the statement after it.
      if (in.atEnd() || (depth == 0 && in.atNewLine() && beginsStatement())) {
        throw in.expected("';'");
      }
      depth += in.at("(") ? 1 : in.at(")") ? -1 : 0;
      in.any();
    }
  }

  private void verbatim(Line start) {
    in.expect(";");
    while (true) {
      Scanner.Mark mark = in.mark();
      if (in.atEnd()) {
        throw start.error("this block has no 'end;'");
      }
      if (in.acceptWord("end") && in.accept(";")) {
        return;
      }
      in.reset(mark);
      skipped.add("MATLAB code", in.line());
      matlab.skip(in, isOpen());
    }
  }

  private void declare(Kind kind, String word) {
    Settings.read(in, "(", ")").allowOnly(Set.of(), word);
    Line start = in.line();
    list(
        line -> {
          if (Set.of("var", "varexo", "parameters", "model", "end").contains(in.peekWord())) {
            throw in.expected("';'");
          }
          if (in.peekName().isEmpty() && !line.equals(start)) {
            throw in.expected(
                "a name, or the ';' of the declaration on line " + start.number() + ",");
          }
          draft.declare(labelled(line), kind, line);
        });
  }

  /** Reads a name, and passes over its TeX name and attributes. */
  private String labelled(Line unused) {
    String name = in.name();
    if (in.at("$")) {
      in.delimited();
    }
    Settings.read(in, "(", ")");
    return name;
  }

  private void observe(Line line) {
    Symbol variable = draft.read(in, Kind.VARIABLE);
    if (draft.observed.contains(variable)) {
      throw line.error(variable.name() + " is in varobs twice");
    }
    draft.observed.add(variable);
  }

  private void list(Consumer<Line> item) {
    while (!in.accept(";")) {
      if (in.atEnd()) {
        throw in.expected("';'");
      }
      item.accept(in.line());
      in.accept(",");
    }
  }
}
