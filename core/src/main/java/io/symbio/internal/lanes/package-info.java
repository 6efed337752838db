/**
 * Arithmetic on many small problems at once, one in each lane of the processor's vector registers.
 *
 * <p>An algorithm is written on {@link io.symbio.internal.lanes.LaneReal} and {@link
 * io.symbio.internal.lanes.LaneComplex} matrices. It is recorded once, as calls of six kernels, and then run as often as
 * needed. The kernels exist in plain loops and on the Vector API. No operation mixes lanes and both versions round alike,
 * so a problem gets the same bits whatever runs beside it, on any processor.
 */
package io.symbio.internal.lanes;
