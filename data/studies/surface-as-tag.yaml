# A surface that is itself the tag: how much power do its elements save?
realizations: 100
schemes: [exact, random-phases]
parameters:
  utility: least-power
  tags: 1
  tag_elements: [1, 2, 4, 8, 16, 32, 64]
  tag_modulation: bpsk
  reflection: 1
  tx_antennas: 4
  rx_antennas: 1
  target_sinr_db: 15
  primary_target_sinr_db: 10
  tx_power_dbm: 40 # the budget
