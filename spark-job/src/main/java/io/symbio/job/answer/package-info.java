/** Answers a study's questions: runs their searches as tasks, keeps the finished work, and writes the two tables. */
package io.symbio.job.answer;
