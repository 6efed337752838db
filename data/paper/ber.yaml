# Baseline 2's mean BER against power. Rare realizations carry it, which 200 plain ones mostly miss.
# It takes about eight minutes of one core, nearly all of it for the powers from 15 dBm on.
seed: 1
realizations: 200
schemes: [superposition]
parameters:
  tx_power_dbm: {from: -5, to: 25, step: 5}
tails:
  ber: {mean_of: worst_tag_ber, relative_width: 0.4, max_evaluations: 2000000}
