# Every shape of sweep that a report must draw, under names that must stay text.
realizations: 12
schemes: [bspd, exact, superposition, Unreliable]
parameters: {tx_antennas: 8, rx_antennas: 4, tags: 2, tx_power_dbm: 20, max_iterations: 30}
sweeps:
  "</h2><script>alert(1)</script>": {}
  "=1+1,\"x\"": {tx_power_dbm: [60, 0, 20, 40]} # the BER underflows to zero
  "../../outside": {utility: [barrier, sum, proportional-fair]}
  "功率": {per_tag_target_sinr_db: [[5, 5], [10, 0], [12.125, 12.125]]}
  "功率!": {tags: [1, 2, 3, 4], target_sinr_db: [0, 5]}
  three axes: {tx_antennas: [4, 8, 16], tags: [1, 2], backward_channel: [random-phase, line-of-sight, rayleigh]}
  measured: {symbol_simulation: gaussian, max_bits: 200, tx_power_dbm: [0, 10, 20, 40]}
