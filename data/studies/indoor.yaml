# How far from a reader do passive tags work, in 3GPP's office and factory?
realizations: 200
schemes: [exact, random]
parameters:
  path_loss: [inh-office, inf-dh]
  tag_shift_y_m: [5, 10, 20, 30, 45, 60, 80]
  utility: primary-rate
  reader: monostatic
  tx_antennas: 4
  tx_power_dbm: 33
  rx_antennas: 1
  rx_y_m: -20
  tags: 1
  per_tag_x_m: [100]
  per_tag_y_m: [0]
  tag_gain_db: 0
  tag_sensitivity_dbm: -30
