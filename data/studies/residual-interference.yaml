# What imperfect cancellation of the direct link costs the tags. See docs/estimation.md.
realizations: 500
schemes: [bspd, exact, direct-only, superposition]
parameters:
  residual_interference: [0, 1e-4, 1e-3, 0.01, 0.1, 1]
