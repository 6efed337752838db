# What does the primary link pay for the tags' targets, as a separate reader gains antennas?
realizations: 200
schemes: [exact, superposition, direct-only]
parameters:
  reader: separate
  reader_antennas: [2, 3, 4, 6, 8, 16]
