package org.svar4j.internal.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.svar4j.internal.cli.report.Fixture.BANDS;
import static org.svar4j.internal.cli.report.Fixture.parse;
import static org.svar4j.internal.cli.report.Fixture.points;
import static org.svar4j.internal.cli.report.Fixture.texts;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

/** What is drawn is what the table says. */
class ChartsTest {
  private static final String RESPONSES =
      "shock,variable,horizon,"
          + BANDS
          + """

          s,y,0,1.5,-1,0,1,2,3
          s,y,1,2.5,0,1,2,3,4
          s,y,2,0.5,-3,-2,-1,1,2
          """;

  private Fixture run;

  @BeforeEach
  void start(@TempDir Path folder) {
    run = new Fixture(folder);
  }

  @Test
  void aFanPutsEachQuantileWhereItsAxesSay() throws Exception {
    Element svg = chart(run.table("irf", RESPONSES), "irf-s.svg");

    assertPath(points(svg, Ink.DARK), 0, 1, 1, 2, 2, -1);
    assertPath(points(svg, Ink.band("", 0).color()), 0, 3, 1, 4, 2, 2, 2, -3, 1, 0, 0, -1);
    assertPath(points(svg, Ink.band("", 1).color()), 0, 2, 1, 3, 2, 1, 2, -2, 1, 1, 0, 0);
    assertThat(texts(svg)).contains("y", "Quarters", "Response", "Median", "68% band", "90% band");
  }

  @Test
  void aBootstrapShowsTheEstimateAndNotTheMedian() throws Exception {
    run.record("{\"draws\": 9, \"spec\": {\"inference\": {\"method\": \"bootstrap\"}}}");
    Element svg = chart(run.table("irf", RESPONSES), "irf-s.svg");

    assertPath(points(svg, Ink.DARK), 0, 1.5, 1, 2.5, 2, 0.5);
    assertThat(svg.getTextContent()).contains("bootstrap intervals").doesNotContain("Median");
  }

  @Test
  void theMedianTargetIsDrawnOverTheFan() throws Exception {
    run.table("irf", RESPONSES)
        .table("target_irf", "shock,variable,horizon,estimate\ns,y,0,2\ns,y,1,3\ns,y,2,-2\n");

    assertPath(points(chart(run, "irf-s.svg"), Ink.ACCENT), 0, 2, 1, 3, 2, -2);
  }

  @Test
  void aSetOfTwoRaysIsNotDrawnAsWhatItExcludes() throws Exception {
    run.table(
        "irf_robust",
        """
        shock,variable,horizon,level,estimate,shape,lower,upper,per_unit_of
        s,y,0,0.9,1,interval,0,2,rate
        s,y,1,0.9,1,interval,-1,3,rate
        s,y,2,0.9,2,two_rays,-50,-40,rate
        """);
    Element svg = chart(run, "irf_robust-s.svg");

    assertPath(points(svg, Ink.band("", 0).color()), 0, 2, 1, 3, 1, -1, 0, 0);
    assertPath(points(svg, Ink.DARK), 0, 1, 1, 1, 2, 2);
    assertThat(svg.getTextContent()).contains("raise rate by 1", "90% band");
  }

  @Test
  void sharesPileUpInPercent() throws Exception {
    run.table(
        "fevd", "shock,variable,horizon,estimate\na,y,0,0.2\na,y,1,0.4\nb,y,0,0.5\nb,y,1,0.5\n");

    List<double[]> top = points(chart(run, "fevd.svg"), Ink.nthArea("", 1).color());

    assertThat(top.get(0)[1]).isCloseTo(70, within(0.2));
    assertThat(top.get(1)[1]).isCloseTo(90, within(0.2));
    assertThat(run.report().exhibits().get("fevd.tex")).contains("a & y & 20.0 & 40.0 \\\\");
  }

  @Test
  void contributionsPileUpOnTheirOwnSideOfZeroWithoutTheDeterministicPart() throws Exception {
    var table = new StringBuilder("component,variable,date,estimate\n");
    for (String part :
        List.of("a,y,%d,2\n", "b,y,%d,-3\n", "c,y,%d,4\n", "deterministic,y,%d,900\n")) {
      for (int year = 1990; year < 2000; year++) {
        table.append(part.replace("%d", Integer.toString(year)));
      }
    }
    run.table("history", table)
        .table("forecast", "variable,date,estimate\ny,2000,905\ny,2001,907\n");
    Element svg = chart(run, "history.svg");

    assertThat(points(svg, Ink.nthArea("", 2).color()))
        .extracting(point -> Math.round(point[1]))
        .containsOnly(6L, -3L);
    assertThat(points(svg, Ink.BLACK)).extracting(point -> Math.round(point[1])).containsOnly(3L);
    assertThat(points(chart(run, "forecast.svg"), Ink.ACCENT))
        .as("the data that lead into the forecast")
        .extracting(point -> Math.round(point[1]))
        .containsOnly(903L);
  }

  @Test
  void mediansStandInForMeansThatExplosiveDrawsDominate() throws Exception {
    var table = new StringBuilder("component,variable,date,estimate,q50\n");
    for (int year = 1990; year < 2000; year++) {
      table.append("\"a,\n\"\"b\",y," + year + ",95,2\n");
    }
    Element svg = chart(run.table("history", table), "history.svg");

    assertThat(points(svg, Ink.BLACK)).extracting(point -> Math.round(point[1])).containsOnly(2L);
    assertThat(svg.getTextContent()).contains("Medians do not add up", "a, \"b");
  }

  @Test
  void tenThousandDatesMakeASmallChartThatKeepsItsSpike() throws Exception {
    var table = new StringBuilder("date,value\n");
    for (int t = 0; t < 10_000; t++) {
      table.append(LocalDate.of(1990, 1, 1).plusDays(t) + "," + (t == 3652 ? 9 : t % 3) + "\n");
    }
    run.table("index", table);

    double[] peak =
        points(chart(run, "index.svg"), Ink.DARK).stream()
            .max(Comparator.comparingDouble(point -> point[1]))
            .orElseThrow();

    assertThat(peak).containsExactly(new double[] {2000, 9}, within(0.03));
    assertThat(run.report().exhibits().get("index.svg")).hasSizeLessThan(15_000);
  }

  @Test
  void aMissingValueBreaksTheLine() throws Exception {
    run.table("index", "date,value\n1990,1\n1991,2\n1992,\n1993,1\n1994,Inf\n1995,3\n1996,2\n");

    assertThat(run.report().exhibits().get("index.svg"))
        .containsPattern("d=\"M[^M\"]+M[^M\"]+zM[^M\"]+\"");
  }

  @Test
  void aModelOf64VariablesMakesABoundedPageThatSaysWhatItLeavesOut() throws Exception {
    var table = new StringBuilder("shock,variable,horizon," + BANDS + "\n");
    for (int cell = 0; cell < 64 * 64; cell++) {
      for (int h = 0; h < 3; h++) {
        table.append(
            "s" + cell / 64 + ",y" + cell % 64 + "," + h + ",0.015,0,0.01,0.02,0.03,0.1\n");
      }
    }
    Report report = run.table("irf", table).table("fevd", table).report();

    assertThat(report.page()).contains("the first 288 of 4,096 panels").hasSizeLessThan(2_000_000);
    assertThat(report.exhibits()).hasSizeLessThan(70);
    assertThat(texts(parse(report.exhibits().get("fevd-1.svg")))).contains("The other 57");
  }

  @Test
  void anUnknownKindOfJobGetsChartsTablesAndFacts() throws Exception {
    run.record(
            """
            {"seconds": 1.25, "threads": 31, "backend": "scalar", "moons": 12, "warnings": ["mind"],
             "orbits": [{"moon": "Io", "days": 1.769}], "spec": {"model": {"kind": "tide-tables"}}}""")
        .table(
            "heights",
            "date,port,value\n2001Q1,Hull,1\n2001Q1,Leith,2\n2001Q2,Hull,3\n2001Q2,Leith,1\n")
        .table("ports", "port,depth,berths\nHull,10.123456,7\n");
    Report report = run.report();

    assertThat(report.exhibits())
        .containsOnlyKeys("heights.svg", "ports.tex", "diagnostics.tex", "orbits.tex");
    assertThat(texts(chart(run, "heights.svg"))).contains("Hull", "Leith", "2001Q1");
    assertThat(report.exhibits().get("ports.tex")).contains("Hull & 10.123 & 7");
    assertThat(report.page())
        .containsSubsequence("<h1>Tide tables", "mind", "class=\"method\"", "Moons", "1.769")
        .doesNotContain("Seconds", "Threads", "scalar");
  }

  @Test
  void oneValueUnderTwoKeysIsAMatrix() throws Exception {
    run.table("rule", "variable,term,value\nc,k(-1),0.5\nc,e,-2.0\nk,e,3.0\n");

    assertThat(run.report().exhibits().get("rule.tex"))
        .containsSubsequence("Term & c & k", "k(-1) & 0.500 &  \\\\", "e & $-$2.000 & 3.000");
  }

  @Test
  void correlationsOfASolvedModelAreAMatrix() throws Exception {
    run.table("correlations", "variable,other,correlation\nc,c,1.0\nc,k,0.5\nk,c,0.5\nk,k,1.0\n");

    assertThat(run.report().exhibits().get("correlations.tex"))
        .containsSubsequence("Other & c & k", "c & 1.000 & 0.500");
  }

  @Test
  void betasOfEstimatedShocksHaveAPanelForEachFactorAndConfidenceIntervals() throws Exception {
    var table = new StringBuilder("factors,asset,factor," + BANDS + ",standard_error,t\n");
    for (String keys : List.of("007,e_g", "007,e_d", "010,e_g", "010,e_d")) {
      table.append("shocks," + keys + ",2,0,1,2,3,4,1,2\n");
    }
    Element svg = chart(run.table("betas", table), "betas.svg");

    assertThat(texts(svg)).contains("shocks: e_g", "shocks: e_d", "007", "010", "Estimate");
    assertThat(svg.getTextContent()).contains("confidence intervals").doesNotContain("credible");
  }

  @Test
  void chainsThatAreNotDrawnAreCounted() throws Exception {
    var table = new StringBuilder("parameter,chain,draw,value\n");
    for (int chain = 1; chain <= 8; chain++) {
      table.append("rho," + chain + ",1,0.4\nrho," + chain + ",2,0.5\n");
    }

    assertThat(run.table("trace", table).report().page()).contains("first 4 of 8 chains");
  }

  @Test
  void tablesWithNoNumbersSaySo() throws Exception {
    run.table("irf", "shock,variable,horizon," + BANDS + "\ns,y,0,,,,,,\ns,y,1,,,,,,\n")
        .table("shocks", "shock,date," + BANDS + "\n");

    assertThat(run.report().page()).contains("irf.csv holds no", "shocks.csv holds no");
    assertThat(run.report().exhibits().keySet()).noneMatch(name -> name.endsWith(".svg"));
  }

  private static Element chart(Fixture run, String name) throws Exception {
    Report report = run.report();
    assertThat(report.exhibits().keySet()).contains(name);
    return parse(report.exhibits().get(name));
  }

  private static void assertPath(List<double[]> points, double... expected) {
    assertThat(points.stream().flatMapToDouble(Arrays::stream).toArray())
        .containsExactly(expected, within(0.02));
  }
}
