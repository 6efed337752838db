seed: 11
realizations: 150
schemes: [bspd, direct-only, superposition, best-tag, exact, saa, Paced]
channels: lab.Eavesdropper
metrics: {leak: lab.Eavesdropper}
save: [beamformers]
parameters:
  tx_antennas: 16
  rx_antennas: 4
  tags: 2
  max_iterations: 40
  saa_samples: 50
sweeps:
  power:
    tx_power_dbm: [9, 20]
  links:
    tx_power_dbm: 20
    direct_channel: rician
    channel_knowledge: estimated
    symbol_simulation: qpsk
    max_bits: 8
