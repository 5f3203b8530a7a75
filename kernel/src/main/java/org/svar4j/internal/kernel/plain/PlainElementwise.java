package org.svar4j.internal.kernel.plain;

import static org.svar4j.internal.kernel.Batch.TILE;
import static org.svar4j.internal.kernel.math.Elementary.fma;

import org.svar4j.internal.kernel.Batch;
import org.svar4j.internal.kernel.LinearTests;
import org.svar4j.internal.kernel.Operation;
import org.svar4j.internal.kernel.math.Elementary;

/** Kernels that look at one element at a time. */
final class PlainElementwise {
  private PlainElementwise() {}

  static void apply(Operation operation, Batch a, Batch b, Batch out, int count) {
    for (int draw = 0; draw < count; draw += TILE) {
      for (int i = 0; i < out.rows(); i++) {
        for (int j = 0; j < out.cols(); j++) {
          int left = a.index(draw, i, j);
          int right = b.index(draw, i, j);
          int target = out.index(draw, i, j);
          for (int lane = 0; lane < TILE; lane++) {
            out.data()[target + lane] =
                apply(operation, a.data()[left + lane], b.data()[right + lane]);
          }
        }
      }
    }
  }

  private static double apply(Operation operation, double a, double b) {
    return switch (operation) {
      case COPY -> a;
      case ABS -> Math.abs(a);
      case SQRT -> Math.sqrt(a);
      case LOG -> Elementary.log(a);
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case LESSER -> b < a ? b : a;
      case NEGATE_IF -> b > 0 ? -a : a;
      case SQUARE_PLUS -> fma(a, a, b);
    };
  }

  static void combine(Batch a, Batch x, Batch b, Batch y, Batch out, int count) {
    for (int draw = 0; draw < count; draw++) {
      for (int i = 0; i < out.rows(); i++) {
        for (int j = 0; j < out.cols(); j++) {
          double second = b.get(draw, i, j) * y.get(draw, i, j);
          out.set(draw, i, j, fma(a.get(draw, i, j), x.get(draw, i, j), second));
        }
      }
    }
  }

  static void shortfall(LinearTests tests, Batch table, Batch addend, Batch out, int count) {
    int[] ends = tests.ends();
    for (int draw = 0; draw < count; draw++) {
      double total = addend.get(draw, 0, 0);
      int term = 0;
      for (int test = 0; test < ends.length; test++) {
        double excess = tests.bounds().get(0, 0, test);
        for (; term < ends[test]; term++) {
          double cell = table.get(draw, tests.rows()[term], tests.cols()[term]);
          excess = fma(tests.weights().get(0, 0, term), cell, excess);
        }
        excess += tests.bounds().get(0, 1, test);
        total += excess + Math.abs(excess);
      }
      out.set(draw, 0, 0, total);
    }
  }

  static void locate(Batch grid, int bins, Batch weights, Batch values, Batch sums, int count) {
    double top = bins - 1;
    double middle = bins * 0.5;
    for (int draw = 0; draw < count; draw++) {
      double weight = weights.get(draw, 0, 0);
      for (int j = 0; j < values.cols(); j++) {
        double value = values.get(draw, 0, j);
        sums.set(draw % TILE, 0, j, fma(weight, value, sums.get(draw % TILE, 0, j)));
        double bin = fma(value - grid.get(0, 0, j), grid.get(0, 1, j), middle);
        values.set(draw, 0, j, (bin > top ? top : bin > 0 ? bin : 0) + Elementary.ROUNDER);
      }
    }
  }
}
