/**
 * Where a study's schemes, channels and metrics come from, and how a task gets them: each {@link
 * io.symbio.job.scheme.Source} is checked on the driver, travels with the task, and is opened and closed there.
 */
package io.symbio.job.scheme;
