/**
 * The public API: what a plug-in scheme sees and returns.
 *
 * <p>This package and {@code io.symbio.Simulator} keep working from release to release. Everything under {@code
 * io.symbio.internal} may change.
 *
 * <p>Quantities are physical: amplitude gains, watts and linear SINRs. The transmitter has M antennas, the receiver N,
 * and there are K tags.
 */
package io.symbio.api;
