/** Runs a study on Spark: finds what a folder lacks, cuts it into tasks, commits their files and writes the tables. */
package io.symbio.job.sweep;
