# The sum rate of four users against the power, with a linear precoder and no tags.
realizations: 200
schemes: [exact, zero-forcing, maximum-ratio]
parameters:
  utility: primary-rate
  users: 4
  tags: 0
  tx_antennas: 4
  rx_antennas: 1
  tx_power_dbm: {from: -10, to: 30, step: 5}
