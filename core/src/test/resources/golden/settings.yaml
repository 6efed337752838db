# The points of the golden rows. Add a setting under a new name; never change one.
# "like" names an earlier setting, whose values this one starts from.
default: {}
0-dbm: {tx_power_dbm: 0}
4-receive-antennas: {rx_antennas: 4, barrier_psi: 10000}
line-of-sight: {backward_channel: line-of-sight}
residual: {residual_interference: 0.01, tx_power_dbm: 5}
one-of-each: {tx_antennas: 1, rx_antennas: 1, tags: 1, tx_power_dbm: 35}
more-tags-than-antennas: {tx_antennas: 3, rx_antennas: 8, tags: 5, tx_power_dbm: 28}
small: {tx_antennas: 12, rx_antennas: 6, tags: 3, tx_power_dbm: 16}
sum: {like: small, utility: sum}
proportional-fair: {like: small, utility: proportional-fair}
harmonic-mean: {like: small, utility: harmonic-mean}
least-power: {like: small, utility: least-power}
max-min: {like: small, utility: max-min}
weights: {like: small, utility: sum, primary_weight: 3, per_tag_weight: [1,2,0.5]}
per-tag: {like: small, per_tag_reflection: [0.1,0.4,0.2], per_tag_activity: [0.5,0.2,0.7], per_tag_target_sinr_db: [0,8,3]}
silent-tag: {like: small, per_tag_reflection: [0.1,0,0.2]}
short-symbols: {like: small, spreading_length: 1, target_sinr_db: -15}
out-of-reach: {like: small, target_sinr_db: 30}
sum-residual: {like: small, utility: sum, residual_interference: 0.1, primary_detection: parasitic}
solver-settings: {like: small, batch_size: 3, max_iterations: 40, tolerance: 0, xi_exponent: 0.8, omega_offset: 10, tau_v: 2, tau_u: 0.5, saa_samples: 50}
zero-forcing: {like: small, baseline_tag_receiver: zero-forcing}
matched: {like: small, baseline_tag_receiver: matched}
rician: {like: small, direct_channel: rician, forward_channel: rician, backward_channel: rician, direct_tx_correlation: 0.5, direct_rx_correlation: 0.3, forward_correlation: 0.6, backward_correlation: 0.4}
estimated: {like: small, channel_knowledge: estimated, pilot_power_dbm: 40}
symbols: {like: small, symbol_simulation: qpsk, tag_code: hamming-7-4, max_bits: 200}
room: {tx_antennas: 16, rx_antennas: 8, tx_power_dbm: 15, noise_power_dbm: -80, tx_x_m: 0, tx_y_m: 0, rx_x_m: 0, rx_y_m: 8, tag_x_min_m: -1.5, tag_x_max_m: 1.5, tag_y_min_m: 2, tag_y_max_m: 4, rx_gain_db: 2, tag_gain_db: 2, direct_exponent: 3, forward_exponent: 2.2, backward_exponent: 2.2, backward_channel: rayleigh, reflection: 0.3, spreading_length: 32, target_sinr_db: 10, tag_sensitivity_dbm: -20}
room-barrier-ook-commensal-optimized: {like: room, tag_modulation: ook, primary_detection: commensal, reflection_control: optimized}
room-barrier-ook-parasitic-fixed: {like: room, tag_modulation: ook, primary_detection: parasitic, reflection_control: fixed}
room-barrier-ook-parasitic-optimized: {like: room, tag_modulation: ook, primary_detection: parasitic, reflection_control: optimized}
room-barrier-bpsk-commensal-fixed: {like: room, tag_modulation: bpsk, primary_detection: commensal, reflection_control: fixed}
room-barrier-bpsk-commensal-optimized: {like: room, tag_modulation: bpsk, primary_detection: commensal, reflection_control: optimized}
room-barrier-bpsk-parasitic-fixed: {like: room, tag_modulation: bpsk, primary_detection: parasitic, reflection_control: fixed}
room-barrier-bpsk-parasitic-optimized: {like: room, tag_modulation: bpsk, primary_detection: parasitic, reflection_control: optimized}
room-barrier-qpsk-commensal-fixed: {like: room, tag_modulation: qpsk, primary_detection: commensal, reflection_control: fixed}
room-barrier-qpsk-commensal-optimized: {like: room, tag_modulation: qpsk, primary_detection: commensal, reflection_control: optimized}
room-barrier-qpsk-parasitic-fixed: {like: room, tag_modulation: qpsk, primary_detection: parasitic, reflection_control: fixed}
room-barrier-qpsk-parasitic-optimized: {like: room, tag_modulation: qpsk, primary_detection: parasitic, reflection_control: optimized}
room-least-power-ook-commensal-fixed: {like: room, tag_modulation: ook, primary_detection: commensal, reflection_control: fixed, utility: least-power, primary_target_sinr_db: 53}
room-least-power-ook-commensal-optimized: {like: room, tag_modulation: ook, primary_detection: commensal, reflection_control: optimized, utility: least-power, primary_target_sinr_db: 53}
room-least-power-ook-parasitic-fixed: {like: room, tag_modulation: ook, primary_detection: parasitic, reflection_control: fixed, utility: least-power, primary_target_sinr_db: 53}
room-least-power-ook-parasitic-optimized: {like: room, tag_modulation: ook, primary_detection: parasitic, reflection_control: optimized, utility: least-power, primary_target_sinr_db: 53}
room-least-power-bpsk-commensal-fixed: {like: room, tag_modulation: bpsk, primary_detection: commensal, reflection_control: fixed, utility: least-power, primary_target_sinr_db: 53}
room-least-power-bpsk-commensal-optimized: {like: room, tag_modulation: bpsk, primary_detection: commensal, reflection_control: optimized, utility: least-power, primary_target_sinr_db: 53}
room-least-power-bpsk-parasitic-fixed: {like: room, tag_modulation: bpsk, primary_detection: parasitic, reflection_control: fixed, utility: least-power, primary_target_sinr_db: 53}
room-least-power-bpsk-parasitic-optimized: {like: room, tag_modulation: bpsk, primary_detection: parasitic, reflection_control: optimized, utility: least-power, primary_target_sinr_db: 53}
room-least-power-qpsk-commensal-fixed: {like: room, tag_modulation: qpsk, primary_detection: commensal, reflection_control: fixed, utility: least-power, primary_target_sinr_db: 53}
room-least-power-qpsk-commensal-optimized: {like: room, tag_modulation: qpsk, primary_detection: commensal, reflection_control: optimized, utility: least-power, primary_target_sinr_db: 53}
room-least-power-qpsk-parasitic-fixed: {like: room, tag_modulation: qpsk, primary_detection: parasitic, reflection_control: fixed, utility: least-power, primary_target_sinr_db: 53}
room-least-power-qpsk-parasitic-optimized: {like: room, tag_modulation: qpsk, primary_detection: parasitic, reflection_control: optimized, utility: least-power, primary_target_sinr_db: 53}
room-max-min-ook-commensal-fixed: {like: room, tag_modulation: ook, primary_detection: commensal, reflection_control: fixed, utility: max-min, primary_target_sinr_db: 56}
room-max-min-ook-commensal-optimized: {like: room, tag_modulation: ook, primary_detection: commensal, reflection_control: optimized, utility: max-min, primary_target_sinr_db: 56}
room-max-min-ook-parasitic-fixed: {like: room, tag_modulation: ook, primary_detection: parasitic, reflection_control: fixed, utility: max-min, primary_target_sinr_db: 56}
room-max-min-ook-parasitic-optimized: {like: room, tag_modulation: ook, primary_detection: parasitic, reflection_control: optimized, utility: max-min, primary_target_sinr_db: 56}
room-max-min-bpsk-commensal-fixed: {like: room, tag_modulation: bpsk, primary_detection: commensal, reflection_control: fixed, utility: max-min, primary_target_sinr_db: 56}
room-max-min-bpsk-commensal-optimized: {like: room, tag_modulation: bpsk, primary_detection: commensal, reflection_control: optimized, utility: max-min, primary_target_sinr_db: 56}
room-max-min-bpsk-parasitic-fixed: {like: room, tag_modulation: bpsk, primary_detection: parasitic, reflection_control: fixed, utility: max-min, primary_target_sinr_db: 56}
room-max-min-bpsk-parasitic-optimized: {like: room, tag_modulation: bpsk, primary_detection: parasitic, reflection_control: optimized, utility: max-min, primary_target_sinr_db: 56}
room-max-min-qpsk-commensal-fixed: {like: room, tag_modulation: qpsk, primary_detection: commensal, reflection_control: fixed, utility: max-min, primary_target_sinr_db: 56}
room-max-min-qpsk-commensal-optimized: {like: room, tag_modulation: qpsk, primary_detection: commensal, reflection_control: optimized, utility: max-min, primary_target_sinr_db: 56}
room-max-min-qpsk-parasitic-fixed: {like: room, tag_modulation: qpsk, primary_detection: parasitic, reflection_control: fixed, utility: max-min, primary_target_sinr_db: 56}
room-max-min-qpsk-parasitic-optimized: {like: room, tag_modulation: qpsk, primary_detection: parasitic, reflection_control: optimized, utility: max-min, primary_target_sinr_db: 56}
room-primary-target: {like: room, primary_target_sinr_db: 56, primary_detection: parasitic}
room-per-tag-sensitivity: {like: room, per_tag_sensitivity_dbm: [-20,-15,-25,0]}
reader-sic: {like: small, reader: separate, tag_decoding: sic, sic_residual: 0.01, utility: primary-rate}
monostatic: {like: small, reader: monostatic, residual_interference: 0.000000001, utility: energy-efficiency}
users: {like: small, users: 3, rx_antennas: 1, reader: separate, tag_beam: own, primary_target_sinr_db: 5, utility: least-power}
surface: {tx_antennas: 4, rx_antennas: 1, tags: 0, users: 2, surface_elements: 140, utility: primary-rate}
tag-elements: {like: small, tag_elements: 4, utility: max-min}
