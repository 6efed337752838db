# Baseline 2's mean BER against power. Rare realizations carry it, which 200 plain ones mostly miss.
seed: 1
realizations: 200
schemes: [superposition]
parameters:
  tx_power_dbm: {from: -5, to: 30, step: 5}
tails:
  ber: {mean_of: worst_tag_ber, relative_width: 0.4}
