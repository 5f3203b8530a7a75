package org.svar4j.internal.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values of {@code model.kind}. To add one that draws nothing, write a {@link Calculation} and
 * give it a constant here.
 */
@SuppressWarnings("ImmutableEnumChecker") // The groups are complete once their classes have loaded.
enum Kind {
  VAR(
      List.of(
          ModelSpec.KEYS,
          IdentificationSpec.KEYS,
          OptimizationSpec.KEYS,
          HeteroskedasticitySpec.KEYS,
          IpivSpec.KEYS,
          InferenceSpec.KEYS,
          OutputSpec.KEYS,
          IdentifiedSetTable.KEYS),
      List.of(),
      null),
  REGRESSION(
      List.of(EventSpec.KEYS, RegressionSpec.KEYS),
      RegressionSpec.fileNames(List.of(RegressionSpec.Output.values())),
      RegressionSpec::new),
  TWO_PASS(List.of(TwoPassSpec.KEYS), TwoPassSpec.FILE_NAMES, TwoPassSpec::new),
  NOISY_DISCOUNT_FACTOR(
      List.of(DiscountNoiseSpec.KEYS),
      List.of(DiscountNoiseSpec.FILE_NAME),
      DiscountNoiseSpec::new),
  LOCAL_PROJECTION(
      List.of(EventSpec.KEYS, ProjectionSpec.KEYS),
      List.of(ProjectionSpec.FILE_NAME),
      ProjectionSpec::new),
  PRINCIPAL_COMPONENTS(
      List.of(ComponentsSpec.KEYS, IndexTables.KEYS), IndexTables.FILE_NAMES, ComponentsSpec::read),
  HETEROSKEDASTIC_REGRESSION(
      List.of(VarianceRegressionSpec.KEYS, VarianceRegressionSpec.REGRESSOR_KEYS, IndexTables.KEYS),
      IndexTables.FILE_NAMES,
      VarianceRegressionSpec::read),
  DSGE(List.of(DsgeFile.KEYS, DsgeSpec.KEYS), DsgeTables.FILE_NAMES, DsgeSpec::new),
  DSGE_ESTIMATION(
      List.of(DsgeFile.KEYS, EstimationSpec.KEYS, PricingSpec.KEYS, EstimationTables.KEYS),
      EstimationTables.FILE_NAMES,
      EstimationSpec::new),
  VOLATILITY_INDEX(
      List.of(VarianceRegressionSpec.KEYS, ComponentsSpec.KEYS, IndexSpec.KEYS, IndexTables.KEYS),
      IndexTables.FILE_NAMES,
      IndexSpec::read),
  UNCERTAINTY_INDEX(
      List.of(UncertaintySpec.KEYS), UncertaintyTables.FILE_NAMES, UncertaintySpec::new);

  private final List<KeyGroup> keys;
  private final List<String> fileNames;
  private final @Nullable Function<Spec, Calculation> calculation;

  /**
   * Declares a kind.
   *
   * @param keys all that it takes besides {@code model.kind} and those of {@link JobData}. Two
   *     kinds may each declare a key of one name, with their own types and defaults.
   * @param fileNames every table that its calculation may write
   * @param calculation null if the kind draws, and so is a {@link Job}
   */
  Kind(
      List<KeyGroup> keys,
      List<String> fileNames,
      @Nullable Function<Spec, Calculation> calculation) {
    this.keys = keys;
    this.fileNames = fileNames;
    this.calculation = calculation;
  }

  /** Reads {@code model.kind}. Published specs spell the volatility index with a hyphen. */
  static Kind read(Object value) {
    return "volatility-index".equals(value)
        ? VOLATILITY_INDEX
        : Values.oneOf(Kind.class).apply(value);
  }

  /** Reads and checks the job of a spec that draws nothing; empty if the spec draws. */
  static Optional<Calculation> calculation(Spec spec) {
    return Optional.ofNullable(spec.get(Keys.KIND).calculation).map(reader -> reader.apply(spec));
  }

  /** Returns the name of every table that any calculation may write. */
  static Stream<String> everyFileName() {
    return Arrays.stream(values()).flatMap(kind -> kind.fileNames.stream());
  }

  Stream<Key<?>> keys() {
    return keys.stream().flatMap(KeyGroup::stream);
  }
}
