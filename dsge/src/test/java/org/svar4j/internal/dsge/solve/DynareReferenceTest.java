package org.svar4j.internal.dsge.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.svar4j.internal.dsge.file.ModelReader;
import org.svar4j.internal.dsge.model.Model;

/** Steady states, rules and simulations against those of Dynare 5.3. */
class DynareReferenceTest {
  private static final Path SHARED = Path.of("../../shared");

  @ParameterizedTest
  @ValueSource(strings = {"growth", "new-keynesian", "financial-frictions"})
  void agreesWithDynare(String name) throws IOException {
    Path file = SHARED.resolve("reference/dsge.json");
    assumeTrue(Files.exists(file), "needs ../shared");
    JsonNode expected = new ObjectMapper().readTree(file.toFile()).get("models").get(name);
    Model model = ModelReader.read(SHARED.resolve(expected.get("file").asText()));
    Solved solved = Solved.of(model);

    JsonNode counts = expected.get("dynare_counts");
    assertThat(model.variables()).hasSize(counts.get("variables").asInt());
    assertThat(model.states()).hasSize(counts.get("states").asInt());
    assertThat(model.forward()).hasSize(counts.get("forward_looking").asInt());
    List<String> states = expected.get("states").valueStream().map(JsonNode::asText).toList();
    assertThat(
            IntStream.range(0, model.states().length)
                .filter(model::isWritten)
                .mapToObj(model.stateNames()::get))
        .containsExactlyElementsOf(states);

    var parameters = new Comparison();
    for (int i = 0; i < model.parameters().size(); i++) {
      JsonNode value = expected.get("parameters").get(model.parameters().get(i));
      parameters.add(solved.rule().parameters()[i], value.asDouble());
    }
    parameters.check("parameters");
    for (String table : List.of("steady_state", "ghs2")) {
      var comparison = new Comparison();
      for (String variable : listed(expected.get(table))) {
        comparison.add(solved.get(variable, table), expected.get(table).get(variable).asDouble());
      }
      comparison.check(table);
    }
    compare(solved, expected, "ghx", states);
    compare(solved, expected, "ghu", model.shocks());
    compare(solved, expected, "ghxx", pairs(states, states));
    compare(solved, expected, "ghxu", pairs(states, model.shocks()));
    compare(solved, expected, "ghuu", pairs(model.shocks(), model.shocks()));
    compareSimulation(solved, expected.get("simulation"), "pruned");
    compareSimulation(solved, expected.get("simulation"), "unpruned");

    assertThat(Solver.roots(model, solved.rule())[model.states().length])
        .isCloseTo(expected.get("smallest_unstable_root").asDouble(), within(1e-9));
    assertThat(solved.rule().largestRoot())
        .isCloseTo(expected.get("largest_stable_root").asDouble(), within(1e-9));
  }

  private static List<String> listed(JsonNode table) {
    return table.propertyStream().map(Map.Entry::getKey).toList();
  }

  private static List<String> pairs(List<String> first, List<String> second) {
    List<String> pairs = new ArrayList<>();
    for (int a = 0; a < first.size(); a++) {
      for (int b = first.equals(second) ? a : 0; b < second.size(); b++) {
        pairs.add(first.get(a) + "*" + second.get(b));
      }
    }
    return pairs;
  }

  private static void compare(Solved solved, JsonNode expected, String table, List<String> terms) {
    var comparison = new Comparison();
    for (String variable : listed(expected.get(table))) {
      JsonNode row = expected.get(table).get(variable);
      row.fieldNames().forEachRemaining(term -> assertThat(terms).contains(term));
      terms.forEach(term -> comparison.add(solved.get(variable, term), row.path(term).asDouble(0)));
    }
    comparison.check(table);
  }

  private static void compareSimulation(Solved solved, JsonNode expected, String kind) {
    Model model = solved.model();
    int k = model.shocks().size();
    int n = model.variables().size();
    int periods = expected.get("shocks").get(model.shocks().get(0)).size();
    double[] shocks = new double[periods * k];
    for (int i = 0; i < shocks.length; i++) {
      shocks[i] = expected.get("shocks").get(model.shocks().get(i % k)).get(i / k).asDouble();
    }
    double[] path = solved.simulate(shocks, periods, kind.equals("pruned"));
    var comparison = new Comparison();
    for (var column : expected.get(kind).properties()) {
      int i = model.variables().indexOf(column.getKey());
      for (int t = 0; t < periods; t++) {
        comparison.add(path[t * n + i], column.getValue().get(t).asDouble());
      }
    }
    comparison.check(kind);
  }

  /** Holds a table to 1e-9 of its largest entry. The reference writes 0 below 1e-13. */
  private static final class Comparison {
    private double error;
    private double scale;

    void add(double actual, double expected) {
      error = Math.max(error, Math.abs(actual - expected));
      scale = Math.max(scale, Math.abs(expected));
    }

    void check(String table) {
      assertThat(error).as(table).isLessThan(1e-9 * scale + 1e-13);
    }
  }
}
