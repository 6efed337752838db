# The study of Chen, Cheng, Shen, Liu and Zhao, "Stochastic Transceiver Optimization in Multi-Tags Symbiotic Radio
# Systems". The defaults are its parameters. Its text gives no axis values, so those below are our choice.
# exact is not in the paper: it adds the bound that no design can pass.
seed: 1
realizations: 200
schemes: [bspd, exact, direct-only, superposition, best-tag]
sweeps:
  convergence:
    tolerance: 0 # every trace runs all of max_iterations
  tx-antennas:
    tx_antennas: &tx_antennas [16, 32, 48, 64, 96, 128]
  tx-antennas-0dbm:
    tx_antennas: *tx_antennas
    tx_power_dbm: 0
  rx-antennas:
    rx_antennas: [4, 8, 12, 16, 24, 32]
  power:
    tx_power_dbm: {from: -5, to: 30, step: 5}
  table: {}
