package io.symbio.job.report;

import java.util.List;

/** Figures that belong together, under a heading that may be empty. */
record Gallery(String heading, List<Figure> figures) {}
