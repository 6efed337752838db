# Three tags share one receive antenna. What does cancelling gain, and how much of that do its wrong decisions undo?
realizations: 100
schemes: [exact]
parameters:
  utility: max-min
  tx_antennas: 8
  rx_antennas: 1
  tags: 3
  tag_modulation: bpsk
  tx_power_dbm: {from: 5, to: 25, step: 5}
  symbol_simulation: gaussian
  max_bits: 4000
sweeps:
  linear: {}
  sic: {tag_decoding: sic, sic_residual: [0, 0.1]}
