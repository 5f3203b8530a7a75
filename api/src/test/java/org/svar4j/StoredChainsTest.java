package org.svar4j;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.svar4j.Fixtures.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.svar4j.internal.kernel.math.Elementary;
import org.svar4j.internal.models.store.Archive;
import org.svar4j.internal.models.store.Encoder;
import org.svar4j.internal.models.store.Piece;

/**
 * DSGE checkpoints of format 1 and layout 1, which every later release must resume. Never write
 * them again: a new layout adds its own.
 *
 * <p>Each has two groups of eight chains, stopped unevenly: after 20 and 15 of the warm-up's 30
 * sweeps, or after 8 and 3 of the 8 that are kept.
 */
class StoredChainsTest {
  private static final Path GOLDEN = Path.of("src/test/resources/format-1");
  private static final String MODEL =
      """
      var x y; varexo e u; parameters rho; rho = 0.6;
      model; x = rho*x(-1) + e; y = x + 0.2*x^2 + u; end;
      steady_state_model; x = 0; y = 0; end;
      shocks; var e; stderr 0.5; var u; stderr 0.4; var x; stderr 0.2; end;
      varobs x y;
      estimated_params; rho, beta_pdf, 0.6, 0.2; stderr e, inv_gamma_pdf, 0.5, 0.5; end;
      """;
  private static final double[][] DATA = {
    {0.3, 0.5}, {0.9, 1.4}, {0.4, Double.NaN}, {-0.5, -0.1}, {-0.7, -1.0}, {0.1, 0.3}
  };

  @TempDir Path folder;

  @BeforeAll
  static void needsTheBitsOfTheFiles() {
    assumeTrue(Elementary.FUSED, "the files were made with fused multiply-adds");
  }

  private static DsgeEstimation job(String model, DsgeSampler sampler) {
    return DsgeEstimation.of(Dsge.parse(model), TimeSeries.of("2000Q1", List.of("x", "y"), DATA))
        .order(sampler == DsgeSampler.KALMAN ? 1 : 2)
        .sampler(sampler)
        .errorShare(0.1)
        .chains(16)
        .sweeps(16 * 38)
        .warmUp(16 * 30)
        .seed(1)
        .backend("scalar");
  }

  private Path copy(DsgeSampler sampler, String stage) throws IOException {
    String word = sampler.name().toLowerCase(Locale.ROOT).replace('_', '-');
    String name = "dsge-" + word + "-" + stage + ".svar4j";
    return Files.copy(GOLDEN.resolve(name), folder.resolve(name));
  }

  private static Archive read(Path file) {
    return Archive.read(file, Archive.Kind.CHECKPOINT, key -> true);
  }

  @ParameterizedTest
  @CsvSource({
    "KALMAN, 0.7302799537808377, 0.85291846658879, 0.1882216307062559, -0.07471460822406316",
    "HAMILTONIAN, 0.7495995460820423, 0.5708027723964705, 0.1893575608985365, -0.10169467035674778",
    "SINGLE_SITE, 0.2166368316691698, 0.7188397764063417, 0.19267041416875097, -0.14794127575468632",
  })
  void resumesToTheDrawsOfAnUnbrokenRun(
      DsgeSampler sampler, double first, double last, double error, double shock)
      throws IOException {
    DsgeEstimation job = job(MODEL, sampler);
    List<DsgeFit> fits =
        List.of(
            job.run(),
            resume(job.checkpoint(copy(sampler, "warm-up")), "warming up the chains", 8 * 35),
            resume(job.checkpoint(copy(sampler, "run")), "running the chains", 8 * 11));
    for (DsgeFit fit : fits) {
      assertThat(fit.draws("rho")[0][0]).isEqualTo(first);
      assertThat(fit.draws("rho")[15][7]).isEqualTo(last);
      assertThat(fit.estimate("stderr y")).isEqualTo(error);
      assertThat(fit.shocks().estimate("e", "2000Q3")).isEqualTo(shock);
      DsgeFit.Diagnostics chains = fit.diagnostics().orElseThrow();
      DsgeFit.Diagnostics unbroken = fits.get(0).diagnostics().orElseThrow();
      assertThat(chains.acceptanceRates()).isEqualTo(unbroken.acceptanceRates());
      assertThat(chains.proposals()).isEqualTo(unbroken.proposals());
    }
  }

  /** Runs a job, which must not go back before so many sweeps of a stage. */
  private static DsgeFit resume(DsgeEstimation job, String stage, long stored) {
    List<Progress> reports = new ArrayList<>();
    DsgeFit fit = job.progress(reports::add).run();
    List<String> later = List.of(stage, "running the chains", "drawing the shocks");
    assertThat(reports)
        .allMatch(report -> later.contains(report.stage()))
        .allMatch(report -> !report.stage().equals(stage) || report.done() >= stored);
    return fit;
  }

  @ParameterizedTest
  @EnumSource(names = {"KALMAN", "HAMILTONIAN", "SINGLE_SITE"})
  void aStoredDrawIsNotMadeAgain(DsgeSampler sampler) throws IOException {
    Path file = copy(sampler, "run");
    Archive archive = read(file);
    DsgeEstimation job = job(MODEL, sampler).checkpoint(file);
    double drawn = job.run().draws("rho")[0][0];

    Piece piece = archive.pieces().get(0);
    String altered = new String(piece.payload(), ISO_8859_1).replace(bytes(drawn), bytes(0.125));
    Piece forged = new Piece(piece.key(), piece.from(), piece.to(), altered.getBytes(ISO_8859_1));
    new Archive(archive.kind(), archive.identity(), List.of(forged)).write(file);
    assertThat(job.run().draws("rho")[0][0]).isEqualTo(0.125);
  }

  private static String bytes(double value) {
    return new String(new Encoder().real(value).toBytes(), ISO_8859_1);
  }

  @Test
  void anotherLayoutIsRefused() throws IOException {
    Path file = copy(DsgeSampler.KALMAN, "run");
    Archive archive = read(file);
    assertThat(archive.identity().parts()).containsEntry("the chains' layout", "1");
    new Archive(
            archive.kind(), archive.identity().with("the chains' layout", "2"), archive.pieces())
        .write(file);
    assertRefused(
        job(MODEL, DsgeSampler.KALMAN).checkpoint(file)::run, "layout is 2 there and 1 here");
  }

  @Test
  void aCommentMayChangeButNoEquation() throws IOException {
    Path file = copy(DsgeSampler.KALMAN, "run");
    // The first-order likelihood cannot tell these two apart; only the text can.
    DsgeEstimation bent = job(MODEL.replace("0.2*x^2", "0.3*x^2"), DsgeSampler.KALMAN);
    assertRefused(bent.checkpoint(file)::run, "the model file");
    DsgeEstimation noted = job("// A note.\n" + MODEL.replace("; ", ";\n"), DsgeSampler.KALMAN);
    resume(noted.checkpoint(file), "running the chains", 8 * 11);
  }
}
