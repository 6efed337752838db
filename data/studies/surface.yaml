# How does the rate grow with a surface's elements, if their phases are chosen or left to chance?
realizations: 100
schemes: [exact, random-phases]
parameters:
  utility: primary-rate
  tags: 0
  tx_antennas: 4
  rx_antennas: 1
  surface_elements: [0, 8, 16, 32, 64, 128]
