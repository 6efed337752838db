/**
 * Statistics of stored rows.
 *
 * <p>Sums are exact and quantiles are found by exact selection, so no figure depends on the order in which rows are
 * read, or on how they are shared among tasks. Memory does not grow with the number of rows.
 */
package io.symbio.job.summary;
