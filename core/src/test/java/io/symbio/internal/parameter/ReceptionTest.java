package io.symbio.internal.parameter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReceptionTest {
    @Test
    void trainingNeedsAPilotForEachReceiveAntenna() {
        assertThatThrownBy(() -> Point.of(Map.of("channel_knowledge", "estimated", "pilot_length", 15)))
                .isInstanceOf(ParameterException.class)
                .hasMessageContaining("at least rx_antennas");
        assertThat(Point.of(Map.of("channel_knowledge", "estimated", "pilot_length", 16))
                        .changes())
                .hasSize(2);
    }

    @Test
    void aCodeNeedsEqualOdds() {
        assertThatThrownBy(() -> Point.of(Map.of(
                        "symbol_simulation", "qpsk",
                        "tag_code", "hamming-7-4",
                        "per_tag_activity", List.of(0.5, 0.5, 0.3, 0.5))))
                .isInstanceOf(ParameterException.class)
                .hasMessageContaining("activity of 0.5");
    }

    @Test
    void anIdleParameterNamesTheChoiceThatItNeeds() {
        Point estimated = Point.of(Map.of("channel_knowledge", "estimated"));
        assertThat(Relevance.whyUnused(estimated, Reception.PILOT_LENGTH)).isEmpty();
        assertThat(Relevance.whyUnused(estimated, Radio.TAGS)).isEmpty();
        assertThat(Relevance.whyUnused(estimated, Propagation.BACKWARD_CORRELATION))
                .contains("has no effect unless backward_channel is rayleigh or rician");
    }
}
