package org.svar4j.internal.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Shows a table that has no paths: its cells rounded, and its intervals as a chart. */
final class PlainTable {
  private static final Set<String> INNER_QUANTILES = Set.of("q16", Fans.MEDIAN, "q84");
  private static final Set<String> DATES = Set.of(Sheet.DATE, "first", "last", "regime");
  private static final double LEAST_P_VALUE = 0.001;
  private static final int MOST_PANELS = 24;

  /** Four panels of so many rows fit on a page. Longer ones each get a figure. */
  private static final int SHORT_PANEL = 8;

  /** Keys that name the rows of a panel, since the key after them sets the units. */
  private static final Set<String> ROW_KEYS = Set.of("asset", "model", "factor");

  private final Sheet sheet;
  private final Wording wording;

  PlainTable(Sheet sheet, Wording wording) {
    this.sheet = sheet;
    this.wording = wording;
  }

  Grid grid() {
    // Beside a standard error, the 90% interval says all that the other limits would.
    boolean brief = isOfRegressions();
    List<Integer> columns =
        IntStream.range(0, sheet.header().size())
            .filter(i -> sheet.rows().stream().anyMatch(row -> !row.get(i).isEmpty()))
            .filter(i -> !(brief && INNER_QUANTILES.contains(sheet.header().get(i))))
            .boxed()
            .toList();
    List<Integer> shown = columns.subList(0, Math.min(columns.size(), Grid.MOST_COLUMNS));
    List<Boolean> isText = shown.stream().map(this::isText).toList();
    List<List<String>> rows = new ArrayList<>();
    for (List<String> row : sheet.rows()) {
      List<String> cells = new ArrayList<>();
      for (int i = 0; i < shown.size(); i++) {
        String cell = row.get(shown.get(i));
        cells.add(isText.get(i) ? wording.label(cell) : number(shown.get(i), cell));
      }
      rows.add(cells);
    }
    String caption =
        Wording.table(sheet.name())
            + "."
            + (columns.contains(sheet.header().indexOf("q05"))
                ? " The columns headed by percentages are the ends of " + intervalNoun() + "."
                : "")
            + (rows.size() < sheet.rowCount()
                ? " The first "
                    + rows.size()
                    + " of "
                    + Numbers.count(sheet.rowCount(), "row")
                    + "."
                : "")
            + (shown.size() < columns.size() ? " The first " + shown.size() + " columns." : "");
    List<String> header = shown.stream().map(i -> Wording.column(sheet.header().get(i))).toList();
    Grid grid = new Grid(sheet.name(), caption, header, isText, rows);
    return isText.size() > 1 && isText.get(0) && isText.get(1) ? grid.grouped() : grid;
  }

  /** Returns a panel of intervals for each value of one key, if another names the rows. */
  List<Figure> intervals() {
    int low = sheet.header().indexOf("q05");
    if (low < 2
        || sheet.header().contains(Sheet.DATE)
        || !isText(0)
        || !isText(1)
        || sheet.rows().stream().allMatch(row -> row.get(low).isEmpty())) {
      return List.of();
    }
    Map<List<String>, List<RowPanel.Row>> groups = groups();
    List<Panel> panels = new ArrayList<>();
    groups.forEach(
        (keys, rows) -> {
          if (panels.size() < MOST_PANELS && rows.size() <= RowPanel.MOST_ROWS) {
            String title = keys.stream().map(wording::label).collect(Collectors.joining(": "));
            panels.add(new RowPanel(title, axis(rows), rows));
          }
        });
    String caption =
        Wording.table(sheet.name())
            + ", with 68% and 90% "
            + intervalNoun()
            + "."
            + (panels.size() < groups.size() || sheet.rows().size() < sheet.rowCount()
                ? " Only a part of the table is drawn."
                : "");
    if (groups.values().stream().allMatch(rows -> rows.size() <= SHORT_PANEL)) {
      return Figure.of(sheet.name(), caption, Figure.Shape.WIDE, panels);
    }
    List<Figure> figures = new ArrayList<>();
    for (Panel panel : panels) {
      String name = sheet.name() + "-" + (figures.size() + 1);
      figures.addAll(Figure.of(name, caption, Figure.Shape.WIDE, List.of(panel)));
    }
    return figures;
  }

  /** A panel holds what can be compared: one variable's responses, or the betas on one factor. */
  private Map<List<String>, List<RowPanel.Row>> groups() {
    // The pricing tables of a DSGE model have the set of factors before their two keys.
    int first = sheet.header().get(0).equals("factors") ? 1 : 0;
    boolean areResponses = sheet.axis().equals(Sheet.HORIZON) && !sheet.holdsShares();
    boolean bySecond = areResponses || ROW_KEYS.contains(sheet.header().get(first));
    boolean areCoefficients = sheet.header().get(first + 1).equals("regressor");
    Map<List<String>, List<RowPanel.Row>> groups = new LinkedHashMap<>();
    for (List<String> row : sheet.rows()) {
      if (!(areCoefficients && row.get(first + 1).equals("constant"))) {
        List<String> keys = new ArrayList<>(row.subList(0, first));
        keys.add(row.get(bySecond ? first + 1 : first));
        String name = wording.label(row.get(bySecond ? first : first + 1));
        var drawn = new RowPanel.Row(name, spans(row));
        groups.computeIfAbsent(keys, absent -> new ArrayList<>()).add(drawn);
      }
    }
    return groups;
  }

  /** Such a table has confidence limits, even in a run that draws from a posterior. */
  private boolean isOfRegressions() {
    return sheet.header().contains("standard_error") && sheet.header().contains("t");
  }

  private String intervalNoun() {
    return isOfRegressions() ? "confidence intervals" : wording.intervals();
  }

  private List<RowPanel.Span> spans(List<String> row) {
    boolean frequentist = wording.isFrequentist() || isOfRegressions();
    boolean byMedian = !frequentist && sheet.header().contains(Fans.MEDIAN);
    String centre = byMedian ? Fans.MEDIAN : Sheet.ESTIMATE;
    return List.of(
        new RowPanel.Span(Ink.band("90% interval", 0), value(row, "q05"), value(row, "q95")),
        new RowPanel.Span(Ink.band("68% interval", 1), value(row, "q16"), value(row, "q84")),
        new RowPanel.Span(
            Ink.line(Wording.column(centre), Ink.DARK, 2), value(row, centre), value(row, centre)));
  }

  private Axis axis(List<RowPanel.Row> rows) {
    double least = 0;
    double most = 0;
    for (RowPanel.Row row : rows) {
      for (RowPanel.Span span : row.spans()) {
        if (Double.isFinite(span.from()) && Double.isFinite(span.to())) {
          least = Math.min(least, span.from());
          most = Math.max(most, span.to());
        }
      }
    }
    return Axis.around(least, most, quantity());
  }

  private String quantity() {
    if (sheet.holdsShares()) {
      return "Share of variance";
    }
    return sheet.axis().equals(Sheet.HORIZON)
        ? "Response"
        : sheet.header().contains("regressor") ? "Coefficient" : "Value";
  }

  private double value(List<String> row, String column) {
    int place = sheet.header().indexOf(column);
    return place < 0 ? Double.NaN : SheetReader.number(row.get(place));
  }

  private boolean isText(int column) {
    String name = sheet.header().get(column);
    return SheetReader.NAMES.contains(name)
        || DATES.contains(name)
        || !sheet.rows().stream().allMatch(row -> SheetReader.isNumberOrEmpty(row.get(column)));
  }

  private String number(int column, String cell) {
    return number(sheet.header().get(column), cell);
  }

  /** Rounds a cell of a column with this name. Only counts are written without a point. */
  static String number(String column, String cell) {
    double value = SheetReader.number(cell);
    if (column.endsWith("p_value")) {
      return value < LEAST_P_VALUE ? "< 0.001" : Numbers.fixed(value, 3);
    }
    if (column.equals("t") || column.contains("effective")) {
      return Numbers.fixed(value, column.equals("t") ? 2 : 0);
    }
    return cell.chars().allMatch(Character::isDigit) ? cell : Numbers.of(value);
  }
}
