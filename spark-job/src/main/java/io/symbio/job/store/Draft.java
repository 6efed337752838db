package io.symbio.job.store;

import io.symbio.job.scheme.Remarks;
import java.io.Serializable;
import java.util.List;

/** A row file that a task has finished, with what the driver needs to commit it without reading it. */
public record Draft(String name, List<Block> blocks, Timings timings, Remarks remarks) implements Serializable {}
