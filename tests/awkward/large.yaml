# A grid of 10,000 points, each as cheap as can be.
realizations: 1
schemes: [direct-only]
parameters:
  tx_antennas: 2
  rx_antennas: 1
  tags: 1
  tx_power_dbm: {from: -20, to: 79, step: 1}
  reflection: {from: 0, to: 0.99, step: 0.01}
