package org.svar4j.internal.api;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.svar4j.internal.api.Mention.Horizons;
import org.svar4j.internal.data.DataException;
import org.svar4j.internal.data.syntax.Parser;
import org.svar4j.internal.data.syntax.Source;
import org.svar4j.internal.kernel.inequality.Expression;
import org.svar4j.internal.kernel.inequality.Inequality;
import org.svar4j.internal.models.restriction.Quantity;
import org.svar4j.internal.models.restriction.Restriction;

/**
 * One well-formed restriction, such as {@code irf(p, monetary, 0..5) < 0}, apart from any model.
 */
public final class RestrictionText {
  static final int MOST_INEQUALITIES = 10_000;

  private final Source source;
  private final List<Inequality<Mention>> chain;

  /** In the order of the text. */
  private final List<Mention> mentions;

  /** The common length of the ranges of horizons, or 1 if there is none. */
  private final int steps;

  private RestrictionText(Source source, List<Inequality<Mention>> chain) {
    this.source = source;
    this.chain = chain;
    this.mentions =
        chain.stream()
            .flatMap(link -> link.margin().leaves().stream())
            .distinct()
            .sorted(Comparator.comparingInt(mention -> mention.shock().offset()))
            .toList();
    this.steps = commonLength(mentions, source);
    if (steps * chain.size() > MOST_INEQUALITIES) {
      throw source.error(
          0,
          "this stands for %s inequalities, more than the limit of %s"
              .formatted(steps * chain.size(), MOST_INEQUALITIES));
    }
  }

  /**
   * Checks everything but the names of variables and shocks.
   *
   * @throws DataException showing the text and the position at fault
   */
  public static RestrictionText parse(String text) {
    Source source = new Source("restriction", text);
    Translator translator = new Translator(source);
    Parser parser = new Parser(source, translator::requireSupported);
    return new RestrictionText(
        source, parser.comparisons().stream().map(translator::inequality).toList());
  }

  /** Returns the restriction as it was typed. */
  public String text() {
    return source.text();
  }

  /** Returns the names of the shocks, in order of first mention. */
  public List<String> shocks() {
    return mentions.stream().map(mention -> mention.shock().text()).distinct().toList();
  }

  /**
   * Returns the distinct inequalities, by step of the ranges and then by place in the chain.
   *
   * @throws DataException if a name is unknown, suggesting the nearest
   */
  public Restriction resolve(List<String> variables, List<String> shocks) {
    Map<Mention, Quantity[]> quantities = new HashMap<>();
    mentions.forEach(
        mention -> quantities.put(mention, mention.resolve(variables, shocks, steps, source)));
    Set<Inequality<Quantity>> inequalities = new LinkedHashSet<>();
    for (int step = 0; step < steps; step++) {
      int current = step;
      for (Inequality<Mention> link : chain) {
        inequalities.add(
            link.substitute(
                mention ->
                    new Expression.Leaf<>(requireNonNull(quantities.get(mention))[current])));
      }
    }
    return new Restriction(List.copyOf(inequalities));
  }

  private static int commonLength(List<Mention> mentions, Source source) {
    List<Horizons> ranges =
        mentions.stream().map(Mention::horizons).filter(Horizons::isRange).toList();
    int length = ranges.isEmpty() ? 1 : ranges.get(0).count();
    for (Horizons range : ranges) {
      if (range.count() != length) {
        throw source.error(
            range.offset(),
            "ranges run in step, so they must be equally long, but this has %s horizons and the first has %s"
                .formatted(range.count(), length));
      }
    }
    return length;
  }
}
