# Questions in place of a grid: the power that a small system needs, and how often its worst tag is in outage.
seed: 1
realizations: 200
schemes: [exact, superposition]
parameters:
  tx_antennas: [4, 6, 8]
  rx_antennas: 4
  tags: 2
  tx_power_dbm: 30
find:
  power: {parameter: tx_power_dbm, between: [0, 40], metric: targets_met, reaches: 0.95, within: 1}
tails:
  outage: {metric: worst_tag_sinr, below: 3.16}
