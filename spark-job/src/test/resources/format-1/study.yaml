# A parameter that is not listed has its default, which is the same in every release.
seed: 3
realizations: 4
schemes: [bspd, best-tag, exact]
save: [beamformers]
parameters:
  tx_antennas: 4
  rx_antennas: 2
  tags: 2
  max_iterations: 5
  tx_power_dbm: 25
sweeps:
  plain: {}
  simulated:
    per_tag_activity: [0.5, 0.4]
    symbol_simulation: qpsk
    max_bits: 50
