package org.svar4j.internal.kernel.routine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.svar4j.internal.kernel.Available;
import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.Batch.Shape;
import org.svar4j.internal.kernel.Dense;
import org.svar4j.internal.kernel.Kernels;

/** Tolerances are the textbook error bounds: a small multiple of n times the rounding unit. */
class FactorizationTest {
  private final Kernels kernels = Available.plain();
  private final Random random = new Random(1);

  static IntStream sizes() {
    return IntStream.of(1, 2, 3, 6, 17, 64);
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void choleskyAgreesWithEjmlInAnyUnits(int n) {
    for (double condition : new double[] {10, 1e6, 1e12}) {
      for (double decades : new double[] {0, 100}) {
        DMatrixRMaj a = Dense.outer(Dense.conditioned(random, n, n, Math.sqrt(condition)));
        double[] units = Dense.units(random, n, decades);
        Batch lower = Batch.of(n, n, 1);
        kernels.cholesky(Dense.batch(Dense.rescaled(a, units, 1, 1)), lower, 1);
        DMatrixRMaj factor = Dense.rescaled(Dense.read(lower, 0), units, -1, 0);
        Dense.assertClose(Dense.outer(factor), a, rounding(n));
        Dense.assertClose(factor, Dense.cholesky(a), rounding(n) * Math.sqrt(condition));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void qrAgreesWithEjml(int n) {
    for (int m : new int[] {1, (n + 1) / 2, n}) {
      for (double condition : new double[] {10, 1e6, 1e12}) {
        DMatrixRMaj a = Dense.conditioned(random, n, m, condition);
        Qr qr = new Qr(kernels, n, m, 1);
        qr.decompose(Dense.batch(a), 1);
        assertDecomposes(a, Dense.read(qr.q(), 0), Dense.read(qr.r(), 0));
        var ejml = DecompositionFactory_DDRM.qr(n, m);
        ejml.decompose(a.copy());
        DMatrixRMaj r = ejml.getR(null, true);
        double[] signs = IntStream.range(0, m).mapToDouble(j -> Math.signum(r.get(j, j))).toArray();
        Dense.assertClose(
            Dense.read(qr.r(), 0), Dense.rescaled(r, signs, 1, 0), rounding(n) * condition);
        Dense.assertClose(
            Dense.read(qr.q(), 0),
            Dense.rescaled(ejml.getQ(null, true), signs, 0, 1),
            rounding(n) * condition);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void qrOfDeficientRankIsStillOrthogonal(int n) {
    int rank = (n + 2) / 3;
    DMatrixRMaj zeroColumns = Dense.normal(random, n, n);
    CommonOps_DDRM.multCols(zeroColumns, IntStream.range(0, n).mapToDouble(j -> j % 2).toArray());
    DMatrixRMaj ones = new DMatrixRMaj(n, n);
    ones.fill(1);
    DMatrixRMaj negativeIdentity = CommonOps_DDRM.identity(n);
    CommonOps_DDRM.changeSign(negativeIdentity);
    DMatrixRMaj[] cases = {
      Dense.times(Dense.normal(random, n, rank), Dense.normal(random, rank, n)),
      zeroColumns,
      new DMatrixRMaj(n, n),
      ones,
      negativeIdentity
    };
    Qr qr = new Qr(kernels, n, n, cases.length);
    qr.decomposeAtAnyScale(Dense.batch(cases), cases.length);
    for (int draw = 0; draw < cases.length; draw++) {
      assertDecomposes(cases[draw], Dense.read(qr.q(), draw), Dense.read(qr.r(), draw));
    }
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void qrTakesColumnsOfAnyScale(int n) {
    for (int first = 0; first < 3; first++) {
      int offset = first;
      double[] units =
          IntStream.range(0, n).mapToDouble(j -> Math.pow(1e200, (j + offset) % 3 - 1)).toArray();
      DMatrixRMaj a = Dense.conditioned(random, n, n, 1e8);
      Qr qr = new Qr(kernels, n, n, 1);
      qr.decomposeAtAnyScale(Dense.batch(Dense.rescaled(a, units, 0, 1)), 1);
      assertDecomposes(
          a, Dense.read(qr.q(), 0), Dense.rescaled(Dense.read(qr.r(), 0), units, 0, -1));
    }
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void productsAgreeWithEjml(int n) {
    DMatrixRMaj lower = Dense.cholesky(Dense.outer(Dense.conditioned(random, n, n, 10)));
    Map<Shape, DMatrixRMaj> factors =
        Map.of(
            Shape.FULL,
            Dense.conditioned(random, n, n, 10),
            Shape.LOWER,
            lower,
            Shape.UPPER,
            Dense.transpose(lower));
    for (Shape left : Shape.values()) {
      for (Shape right : Shape.values()) {
        DMatrixRMaj expected = Dense.normal(random, n, n);
        Batch out = Dense.batch(expected);
        kernels.multiplyAdd(
            Dense.batch(factors.get(left)).as(left),
            Dense.batch(factors.get(right)).as(right),
            out,
            out,
            1);
        CommonOps_DDRM.multAdd(factors.get(left), factors.get(right), expected);
        Dense.assertClose(Dense.read(out, 0), expected, rounding(n));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void triangularSolvesAgreeWithEjml(int n) {
    for (double condition : new double[] {10, 1e6}) {
      DMatrixRMaj lower = Dense.cholesky(Dense.outer(Dense.conditioned(random, n, n, condition)));
      DMatrixRMaj b = Dense.normal(random, n, 3);
      double[] units = Dense.units(random, n, 200);
      Batch x = Dense.batch(Dense.rescaled(b, units, 1, 0));
      kernels.solveLower(Dense.batch(Dense.rescaled(lower, units, 1, 0)), x, x, 1);
      Dense.assertClose(Dense.read(x, 0), Dense.solve(lower, b), rounding(n) * condition);

      kernels.solveLower(
          Dense.batch(lower).transposed().reversed(), Dense.batch(b).reversed(), x.reversed(), 1);
      Dense.assertClose(
          Dense.read(x, 0), Dense.solve(Dense.transpose(lower), b), rounding(n) * condition);

      Batch inverse = Dense.batch(CommonOps_DDRM.identity(n)).as(Shape.LOWER);
      kernels.solveLower(Dense.batch(lower), inverse, inverse, 1);
      Dense.assertClose(
          Dense.read(inverse, 0),
          Dense.solve(lower, CommonOps_DDRM.identity(n)),
          rounding(n) * condition);
    }
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void linearSystemsAgreeWithEjmlWhateverTheUnitsOfTheirRows(int n) {
    for (double condition : new double[] {10, 1e6, 1e11}) {
      DMatrixRMaj a = Dense.conditioned(random, n, n, condition);
      DMatrixRMaj b = Dense.normal(random, n, 2);
      double[] units = Dense.units(random, n, 200);
      Batch x = Batch.of(n, 2, 1);
      new LinearSystem(kernels, x, 1)
          .solve(
              Dense.batch(Dense.rescaled(a, units, 1, 0)),
              Dense.batch(Dense.rescaled(b, units, 1, 0)),
              1);
      Dense.assertClose(Dense.read(x, 0), Dense.solve(a, b), rounding(n) * condition);
    }
  }

  @Test
  void linearSystemsNeedNoPivoting() {
    Batch x = Batch.of(2, 1, 1);
    new LinearSystem(kernels, x, 1)
        .solve(
            Batch.shared(new double[][] {{0, 2}, {-4, 0}}),
            Batch.shared(new double[][] {{6}, {8}}),
            1);
    Dense.assertClose(Dense.read(x, 0), new DMatrixRMaj(new double[] {-2, 3}), rounding(2));
  }

  private static void assertDecomposes(DMatrixRMaj a, DMatrixRMaj q, DMatrixRMaj r) {
    Dense.assertClose(Dense.times(q, r), a, rounding(a.numRows));
    Dense.assertClose(
        Dense.outer(Dense.transpose(q)), CommonOps_DDRM.identity(a.numCols), rounding(a.numRows));
    for (int i = 0; i < r.numRows; i++) {
      assertThat(r.get(i, i)).isGreaterThanOrEqualTo(0);
      for (int j = 0; j < i; j++) {
        assertThat(r.get(i, j)).isZero();
      }
    }
  }

  private static double rounding(int n) {
    return 4 * n * Dense.EPSILON;
  }
}
