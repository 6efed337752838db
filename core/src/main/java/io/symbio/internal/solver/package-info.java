/**
 * A solver for smooth problems with limits, which knows no radio. A {@link io.symbio.internal.solver.Model} gives it
 * blocks of variables and quantities with gradients, and a {@link io.symbio.internal.solver.Formulation} says what to
 * do with them.
 */
package io.symbio.internal.solver;
