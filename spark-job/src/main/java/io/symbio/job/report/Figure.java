package io.symbio.job.report;

import io.symbio.job.report.chart.Drawing;
import java.util.function.Supplier;

/**
 * One chart of the report.
 *
 * @param name of its files, without the extension
 * @param csv its numbers, made on demand so that those of a large grid are not all in memory at once
 */
record Figure(String name, String title, Drawing drawing, Supplier<String> csv) {}
