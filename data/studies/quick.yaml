# A first look, in seconds: the paper's scene at three powers.
realizations: 50
schemes: [bspd, exact, direct-only, superposition, best-tag]
parameters:
  tx_power_dbm: [0, 10, 20]
