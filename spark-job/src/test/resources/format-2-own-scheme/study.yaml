# A parameter that is not listed has its default, which is the same in every release.
seed: 5
realizations: 3
schemes: [exact, direct-only, io.symbio.job.sweep.LooseScheme]
own_parameters:
  excess: 0.0
parameters:
  tx_antennas: 4
  rx_antennas: 2
  tags: 2
  tx_power_dbm: 25
sweeps:
  utilities:
    excess: 0
    utility: [barrier, least-power, max-min, sum]
  loose:
    excess: 0.00001
