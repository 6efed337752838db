/** The mathematics of a study's questions: where a mean crosses a level, and how likely a rare event is. */
package io.symbio.job.question;
