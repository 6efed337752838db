# How far from a monostatic reader are the tags still decoded?
realizations: 200
schemes: [exact, superposition, direct-only]
parameters:
  reader: monostatic
  tx_antennas: 16
  tag_shift_y_m: {from: -194, to: -178, step: 2} # the nearest edge of the tags' region is from 4 to 20 m away
  self_interference_db: -50
  residual_interference: 1.0e-6
