package io.symbio.job.store;

/** A row whose status is not {@code ok}. */
public record Failure(String pointId, long realization, String scheme, String status, String message) {}
