package io.symbio.job.study;

import java.util.Set;

/**
 * The names that a user may not take: those that Symbio had with format 2. These lists never grow. Where a study has taken
 * a name that Symbio came to use later, the study's meaning holds, so that no release breaks an older study.
 */
public final class ReservedNames {
    static final Set<String> SCHEMES = words("bspd direct-only superposition best-tag exact saa random bspd-paper");

    static final Set<String> KEYS_AND_PARAMETERS = words("""
            seed realizations schemes designs python python_timeout parameters sweeps save channels channel_order
            stopping own_parameters tx_antennas rx_antennas tags tx_power_dbm noise_power_dbm reflection activity
            spreading_length target_sinr_db residual_interference per_tag_reflection per_tag_activity
            per_tag_target_sinr_db tag_modulation primary_detection primary_target_sinr_db tag_sensitivity_dbm
            per_tag_sensitivity_dbm reflection_control utility barrier_psi primary_weight tag_weight per_tag_weight
            batch_size max_iterations tolerance xi_exponent omega_offset tau_v tau_u saa_samples baseline_tag_receiver
            tx_x_m tx_y_m rx_x_m rx_y_m tag_x_min_m tag_x_max_m tag_y_min_m tag_y_max_m per_tag_x_m per_tag_y_m
            wavelength_m tx_gain_db rx_gain_db tag_gain_db direct_exponent forward_exponent backward_exponent
            direct_channel forward_channel backward_channel direct_k_factor forward_k_factor backward_k_factor
            direct_tx_correlation direct_rx_correlation forward_correlation backward_correlation channel_knowledge
            pilot_length pilot_power_dbm symbol_simulation tag_code max_bit_errors max_bits""");

    private static final Set<String> COLUMNS = words("""
            point_id realization scheme primary_sinr primary_rate tag_sinr worst_tag_sinr tag_ber worst_tag_ber
            mean_tag_ber utility_value targets_met iterations converged status message primary_sinr_bound feasibility
            tag_bit_errors tag_bits bit_errors bits measured_ber measured_worst_tag_ber primary_symbol_errors
            primary_symbols simulation_stop v_re v_im u_re u_im tag_reflection used_power_dbm tags_awake
            max_min_design power_bound_dbm worst_tag_sinr_bound worst_ratio_bound realizations stop_reason
            tags_awake_fraction gap_db feasible_sinr_bound feasible_rate_bound feasible_power_bound_dbm
            feasible_worst_tag_sinr_bound infeasible feasibility_unknown failed versus metric pairs difference
            iteration""");

    private ReservedNames() {}

    /** Returns whether a column of today's tables is reserved, as itself or as a statistic of one that is. */
    public static boolean includesColumn(String column) {
        return COLUMNS.contains(
                column.replaceFirst("_(mean|share|ci_low|ci_high|ci_reliable|p05|p50|p95|count|withheld)$", ""));
    }

    private static Set<String> words(String text) {
        return Set.of(text.split("\\s+"));
    }
}
