# How the comparison changes with the fading model. See docs/channels.md.
realizations: 500
schemes: [bspd, exact, direct-only, superposition]
sweeps:
  backward:
    backward_channel: [random-phase, line-of-sight, rayleigh, rician]
  # The tags stand close together, so a strong line of sight lights them all with the receiver's beam.
  k-factor:
    direct_channel: rician
    forward_channel: rician
    forward_k_factor: [0, 0.1, 0.3, 1, 3, 10]
  tx-correlation:
    forward_correlation: [0, 0.5, 0.7, 0.9, 0.99]
    direct_tx_correlation: 0.7
  # Correlated receive antennas make the tags harder to tell apart.
  rx-correlation:
    backward_channel: rayleigh
    backward_correlation: [0, 0.5, 0.7, 0.9, 0.99]
