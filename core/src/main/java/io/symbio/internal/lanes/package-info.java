/**
 * Arithmetic on many small problems at once, one in each lane of the processor's vector registers.
 *
 * <p>An algorithm is written as formulas on {@link io.symbio.internal.lanes.LaneMatrix}, which compute nothing. A {@link
 * io.symbio.internal.lanes.Program} turns them into calls of a few kernels, and {@link io.symbio.internal.lanes.Lanes}
 * runs those as often as needed. The kernels exist in plain loops and on the Vector API. No operation mixes lanes and both
 * versions round alike, so a problem gets the same bits whatever runs beside it, on any processor.
 */
package io.symbio.internal.lanes;
