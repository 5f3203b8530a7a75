package org.svar4j.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.svar4j.internal.kernel.Batch.Shape;
import org.svar4j.internal.kernel.math.Elementary;
import org.svar4j.internal.kernel.math.Threefry;
import org.svar4j.internal.kernel.routine.InverseWishart;
import org.svar4j.internal.kernel.routine.MatrixNormal;
import org.svar4j.internal.kernel.routine.Rotations;

/**
 * Version 1 of the mapping from seeds to draws. Saved runs depend on these bits: if a value here
 * has to change, so does {@link Streams#VERSION}.
 */
class StreamFormatTest {
  private static final long SEED = 1979;
  private static final long DRAW = 5_000_000_000L;
  private static final long TRY = 7;

  private final Streams streams = new Streams(SEED, 1);

  StreamFormatTest() {
    streams.set(0, DRAW, TRY);
  }

  @OnEveryBackend
  void variatesComeFromTheDocumentedCounter(Kernels kernels) {
    Batch uniforms = Batch.of(1, 400, 1);
    Batch normals = Batch.of(1, 400, 1);
    kernels.uniforms(streams, 3, 0, uniforms, 1);
    kernels.normals(streams, 3, 0, normals, 1);
    Threefry generator = new Threefry();
    generator.key(SEED, 0, 0, 0);
    for (int at = 0; at < 400; at++) {
      generator.encrypt(DRAW, TRY, 3, at / 4);
      assertThat(uniforms.get(0, 0, at))
          .isEqualTo(((generator.word(at % 4) >>> 12) + 0.5) * 0x1p-52);
      double radius = Math.sqrt(-2 * StrictMath.log(uniforms.get(0, 0, at & ~1)));
      double angle = 2 * Math.PI * (uniforms.get(0, 0, at | 1) - 0.5);
      double expected = radius * (at % 2 == 0 ? StrictMath.cos(angle) : StrictMath.sin(angle));
      assertThat(normals.get(0, 0, at)).isCloseTo(expected, within(8 * Dense.EPSILON * radius));
    }
  }

  @OnEveryBackend
  void variatesKeepTheirBits(Kernels kernels) {
    assertThat(Streams.VERSION).isEqualTo(1);
    Batch out = Batch.of(1, 3, 1);
    kernels.uniforms(streams, Purpose.ASSIGNMENT, 2, out, 1);
    assertPinned(out, 0.057767860210196864, 0.1976885238009879, 0.8560918128041693);
    kernels.normals(streams, Purpose.GENERAL, 2, out, 1);
    assertPinned(out, -0.4233016337809644, 0.8884582256424017, 0.9325043257548752);
    kernels.gammas(streams, Purpose.GENERAL, new GammaShapes(0.3, 1, 215), out, 1);
    assertPinned(out, 0.03766778384322838, 0.658660136148067, 225.46906787270296);
    kernels.uniforms(streams, Purpose.SUPPLIED_DRAW, 0, out, 1);
    assertPinned(out, 0.14647706046416553, 0.3219718913559332, 0.8842684546309182);
  }

  @OnEveryBackend
  void matricesKeepTheirBits(Kernels kernels) {
    Batch lower = Batch.shared(new double[][] {{2, 0, 0}, {1, 3, 0}, {-1, 0.5, 1}}).as(Shape.LOWER);
    InverseWishart wishart = new InverseWishart(kernels, lower, 9, 1);
    wishart.draw(streams, 1);
    assertPinned(
        wishart.factor().row(2), -0.2808412507266781, 0.22385089245590886, 0.4135324546816811);
    MatrixNormal normal = new MatrixNormal(kernels, lower, lower.transposed(), 3, 1);
    normal.draw(streams, lower.transposed(), 1);
    assertPinned(
        normal.values().row(0), -1.0946517861312057, 7.472212845577901, 0.5095757227177247);
    Rotations rotations = new Rotations(kernels, 3, 3, 1);
    rotations.draw(streams, 1);
    assertPinned(
        rotations.columns().row(1), 0.32927890695498474, -0.7792950278307679, 0.5331741376255729);
  }

  private static void assertPinned(Batch row, double... expected) {
    // The same bits are promised only where multiply-adds are fused.
    assertThat(row.read(0)[0]).containsExactly(expected, within(Elementary.FUSED ? 0 : 1e-12));
  }
}
