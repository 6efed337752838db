/** Flat Parquet tables, written and read by column with Parquet's own encoders. It knows nothing of radio. */
package io.symbio.job.store.parquet;
