# What the tags gain, and what it costs the primary link, under each way of valuing them.
realizations: 100
schemes: [bspd, exact]
sweeps:
  utilities:
    utility: [barrier, sum, proportional-fair, harmonic-mean]
  trade-off: # from the primary link's best design to the tags'
    utility: proportional-fair
    tag_weight: [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3]
  one-demanding-tag: # each inner list is one value, with a target for each of the four tags
    per_tag_target_sinr_db: [[5, 5, 5, 5], [10, 5, 5, 5], [15, 5, 5, 5]]
