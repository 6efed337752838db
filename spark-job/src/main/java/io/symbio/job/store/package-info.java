/**
 * The result folder.
 *
 * <p>The files in {@code realizations/} are the only record of what has been computed: each names its own rows in its
 * footer, and appears whole by one rename, made by the driver that holds the folder's claim. Everything else in the
 * folder follows from them and the study.
 */
package io.symbio.job.store;
