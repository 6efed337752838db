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
    void aReadersTrainingNeedsAPilotForEachOfItsAntennas() {
        assertThatThrownBy(() ->
                        Point.of(Map.of("channel_knowledge", "estimated", "pilot_length", 63, "reader", "monostatic")))
                .hasMessageContaining("at least tx_antennas");
    }

    @Test
    void aSystemThatIsNotServedIsRefusedWithWhatIs() {
        Map.of("users", 2, "tag_beam", "own", "tag_elements", 2, "surface_elements", 1)
                .forEach((name, value) -> {
                    assertThatThrownBy(() -> Point.of(Map.of("channel_knowledge", "estimated", name, value)))
                            .hasMessage(
                                    "channel_knowledge: training serves any reader and SIC, but not %s: %s;"
                                            + " channel_knowledge: perfect serves every system",
                                    name, value);
                    assertThatThrownBy(() -> Point.of(Map.of("symbol_simulation", "qpsk", name, value)))
                            .hasMessageContaining("but not " + name);
                });
        assertThatThrownBy(() -> Point.of(Map.of("symbol_simulation", "qpsk", "tags", 0)))
                .hasMessageContaining("with tags: 0 it must be none");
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
