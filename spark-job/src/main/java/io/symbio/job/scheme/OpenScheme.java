package io.symbio.job.scheme;

import io.symbio.api.Scheme;

/** A scheme within one task. */
@FunctionalInterface
public interface OpenScheme extends Opened<Scheme> {}
