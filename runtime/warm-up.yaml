# bin/symbio runs this study once, to learn which classes a run loads.
realizations: 4
schemes: [bspd, exact, direct-only, superposition, best-tag]
parameters:
  tx_antennas: [4, 8]
  rx_antennas: 4
sweeps:
  line: {}
  grid: {tx_power_dbm: {from: 10, to: 20, step: 10}}
