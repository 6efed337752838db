# Tests the paper's claims that data/studies/paper.yaml does not reach. See docs/reproduction.md.
realizations: 200
schemes: [bspd, exact, direct-only]
sweeps:
  # Could any design reach the published table?
  bound:
    tx_power_dbm: [10, -5.7] # the stated power, and the one at which direct-only has about its published rate
    target_sinr_db: [5, -60] # the stated target, and one so low that it rules out next to nothing
  # What do the tags' reflections add to the primary link?
  multipath:
    reflection: [0, 0.1]
    target_sinr_db: -60
  # How far does BSPD get in a given number of iterations?
  batches:
    batch_size: [1, 10, 100]
    max_iterations: [0, 10, 30, 100, 300]
    tolerance: 0
