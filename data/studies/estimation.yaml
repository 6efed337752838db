# The schemes design on estimated channels and are scored on the true ones. See docs/estimation.md.
realizations: 500
schemes: [bspd, exact, direct-only, superposition]
sweeps:
  pilot-power:
    channel_knowledge: estimated
    pilot_power_dbm: {from: 0, to: 60, step: 10}
  pilot-length:
    channel_knowledge: estimated
    pilot_length: [16, 64, 256, 1024, 4096, 16384]
  perfect:
    channel_knowledge: perfect
