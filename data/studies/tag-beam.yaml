# How much power serves two users and two tags, if the tags ride on a user's stream, or have one of their own?
realizations: 100
schemes: [exact]
parameters:
  utility: least-power
  users: 2
  tags: 2
  tx_antennas: 8
  rx_antennas: 1
  reader: separate
  tag_beam: [shared, own]
  primary_target_sinr_db: {from: 0, to: 20, step: 5}
  tx_power_dbm: 40 # the budget
