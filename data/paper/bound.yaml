# Could any design reach the paper's table? See docs/reproduction.md.
realizations: 2000
schemes: [exact, direct-only]
parameters:
  # The stated power, and the one at which direct-only has about its published rate.
  tx_power_dbm: [10, -5.7]
  # The stated target, and one so low that the bound holds for practically every design.
  target_sinr_db: [5, -60]
