/**
 * Schemes, channels and metrics written in Python, and the JVM's side of the package {@code symbio}. A function runs in
 * a worker process beside its task, which sends it batches over a pipe. The worker's code is that package, which the jar
 * carries, so an interpreter needs only NumPy. The same pipe connects a warm JVM to the Python process that started it.
 */
package io.symbio.job.python;
