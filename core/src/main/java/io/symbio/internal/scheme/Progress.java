package io.symbio.internal.scheme;

import io.symbio.api.Metrics;

/** The exact metrics of BSPD's iterate, on the channel that it designs on. */
public record Progress(int iteration, Metrics metrics) {}
