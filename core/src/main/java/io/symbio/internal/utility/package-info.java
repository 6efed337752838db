/** What a study asks for, as a formulation for the solver: an objective of the quantities, and constraints. */
package io.symbio.internal.utility;
