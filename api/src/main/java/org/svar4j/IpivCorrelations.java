package org.svar4j;

/**
 * How relevant the instruments of an {@link IpivFit} are: their correlations with the shocks. The
 * other three are zero by construction.
 *
 * @param z1WithFirstShock the paper's corr(Z1, e_M)
 * @param z1WithThirdShock its corr(Z1, e_F)
 * @param z2WithThirdShock its corr(Z2, e_F)
 */
public record IpivCorrelations(
    double z1WithFirstShock, double z1WithThirdShock, double z2WithThirdShock) {
  double[] toArray() {
    return new double[] {z1WithFirstShock, z1WithThirdShock, z2WithThirdShock};
  }
}
