# Where do antennas help most, at the transmitter or at the receiver? Enough realizations to see the tails.
realizations: 2000
schemes: [bspd, exact, direct-only, superposition, best-tag]
parameters:
  tx_antennas: [8, 16, 32, 64, 128]
  rx_antennas: [4, 8, 16, 32]
