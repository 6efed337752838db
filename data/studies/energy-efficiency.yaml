# Energy efficiency levels off once the budget passes the best power, while schemes that spend it all fall away.
realizations: 200
schemes: [exact, superposition, direct-only]
parameters:
  utility: energy-efficiency
  tx_power_dbm: {from: 0, to: 40, step: 5}
  amplifier_efficiency: 0.4
  circuit_power_dbm: 30
