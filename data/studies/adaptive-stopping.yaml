# Spends realizations where they are needed: each point runs until its mean rate is known to within ±0.02 bit/s/Hz.
realizations: 100 # the first checkpoint
schemes: [bspd, direct-only]
stopping:
  metric: primary_rate
  width: 0.04
  max_realizations: 3200
parameters:
  tx_antennas: [16, 32, 64, 128]
  tx_power_dbm: 20
