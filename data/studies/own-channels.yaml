# Channels from a file, which sets the antennas, the tags and the realizations. See docs/channel-files.md.
# Realization 7 has a blocked tag, so no power can meet its targets.
channels: ../channels/sample.npz
schemes: [bspd, exact, direct-only, superposition]
parameters:
  tx_power_dbm: {from: 5, to: 25, step: 5}
