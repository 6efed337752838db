package io.symbio.internal.trial;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.Simulator;
import io.symbio.api.Metrics;
import io.symbio.api.Scheme;
import io.symbio.internal.channel.ChannelSource;
import io.symbio.internal.channel.FadingChannels;
import io.symbio.internal.parameter.Network;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.ParameterException;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Propagation;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.parameter.Relevance;
import io.symbio.internal.scheme.SchemeSettings;
import io.symbio.internal.scheme.Schemes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** For every scheme, a parameter changes the row, or is refused, or is one that a study is warned of. */
class NoSettingIsIgnoredTest {
    private static final Map<String, Object> SMALL = Map.of(
            "tx_antennas",
            6,
            "rx_antennas",
            4,
            "tags",
            2,
            "tx_power_dbm",
            45,
            "max_iterations",
            36,
            "saa_samples",
            20,
            "tolerance",
            0,
            "max_bits",
            50);

    /** Values for the parameters that a small step would not move. */
    private static final Map<String, Object> OTHER_VALUES = Map.ofEntries(
            entry("target_sinr_db", 60),
            entry("primary_target_sinr_db", 100),
            entry("tag_sensitivity_dbm", 0),
            entry("max_iterations", 0),
            entry("tolerance", 0.9),
            entry("max_bit_errors", 1),
            entry("per_tag_reflection", List.of(0.2, 0.3)),
            entry("per_tag_activity", List.of(0.5, 0.3)),
            entry("per_tag_target_sinr_db", List.of(60, 5)),
            entry("per_tag_sensitivity_dbm", List.of(-200, 0)),
            entry("per_tag_weight", List.of(2, 3)),
            entry("per_tag_x_m", List.of(99, 101)),
            entry("per_tag_y_m", List.of(198, 199)));

    /** What a channel file sets, or must have been made for. */
    private static final List<Parameter<?>> SIZES = List.of(
            Radio.TX_ANTENNAS,
            Radio.RX_ANTENNAS,
            Radio.TAGS,
            Network.READER,
            Network.READER_ANTENNAS,
            Network.USERS,
            Network.TAG_ELEMENTS,
            Network.SURFACE_ELEMENTS);

    /** Every scheme meets the paper's scene. The others test the parameters, for which few schemes do. */
    static Stream<Arguments> scenes() {
        Map<String, Object> estimated = Map.of("channel_knowledge", "estimated", "pilot_power_dbm", 70);
        Map<String, Object> network = Map.of(
                "reader", "separate", "users", 2, "surface_elements", 2, "tag_elements", 2, "tag_decoding", "sic");
        Map<String, Object> hall = new HashMap<>(network);
        hall.put("path_loss", "inh-office");
        Map<String, Object> monostatic =
                Map.of("reader", "monostatic", "tag_shift_y_m", -180, "residual_interference", 0.1);
        List<String> few = List.of("superposition", "exact");
        List<String> one = List.of("superposition");
        return Stream.of(
                Arguments.of(Named.of("drawn channels", Map.of()), false, Schemes.BUILT_IN),
                Arguments.of(Named.of("estimated channels", estimated), false, few),
                Arguments.of(Named.of("imported channels", Map.of()), true, few),
                Arguments.of(Named.of("imported and estimated channels", estimated), true, few),
                Arguments.of(Named.of("every kind of node", network), false, one),
                Arguments.of(Named.of("every kind of node in a hall", hall), false, one),
                Arguments.of(Named.of("a monostatic reader", monostatic), false, one),
                Arguments.of(Named.of("no tags", Map.of("tags", 0)), false, one));
    }

    @ParameterizedTest
    @MethodSource("scenes")
    void eachParameterActs(Map<String, Object> scene, boolean imported, List<String> schemes) {
        Map<String, Object> base = new HashMap<>(SMALL);
        base.putAll(scene);
        Point point = Point.of(base);
        ChannelSource file = imported ? FadingChannels.of(point, 9) : null;
        List<String> wrong = new ArrayList<>();
        for (String name : schemes) {
            String before = row(name, base, file);
            for (Parameter<?> parameter : Point.PARAMETERS) {
                // Every scheme meets the same channels, so one shows whether a parameter shapes them.
                boolean skipped = (imported && SIZES.contains(parameter))
                        || (Propagation.includes(parameter) && (imported || !name.equals("superposition")));
                for (Object value : skipped ? List.of() : otherValues(point, parameter)) {
                    Map<String, Object> changed = new HashMap<>(base);
                    changed.put(parameter.name(), value);
                    boolean warned = Relevance.whyUnused(point, parameter).isPresent()
                            || SchemeSettings.whyUnread(parameter, List.of(name))
                                    .isPresent();
                    boolean acts = !row(name, changed, file).equals(before);
                    if (acts == warned && !keepsItsReflection(name, parameter)) {
                        wrong.add(name + " with " + parameter + ": " + value + (acts ? " acts" : " is ignored"));
                    }
                }
            }
        }
        assertThat(wrong).isEmpty();
    }

    /** Such a scheme is the fixed-reflection baseline that an optimized reflection is compared with. */
    private static boolean keepsItsReflection(String scheme, Parameter<?> parameter) {
        return parameter.equals(Radio.REFLECTION_CONTROL)
                && SchemeSettings.whyUnread(Optimization.BASELINE_TAG_RECEIVER, List.of(scheme))
                        .isEmpty();
    }

    private static List<?> otherValues(Point point, Parameter<?> parameter) {
        Object value = point.get(parameter);
        if (parameter.name().startsWith("per_user_")) {
            return List.of(List.of(2, 3).subList(0, point.get(Network.USERS)));
        }
        if (OTHER_VALUES.containsKey(parameter.name())) {
            return List.of(OTHER_VALUES.get(parameter.name()));
        }
        if (value.equals(Parameter.UNSET)) {
            return List.of(5);
        }
        return switch (parameter.kind()) {
            case COUNT -> List.of((Integer) value + 1);
            case NUMBER ->
                List.of((Double) value
                        + (parameter.range().endsWith(" to " + Parameter.format((Double) value)) ? -0.125 : 0.125));
            case CHOICE ->
                Stream.of(parameter.range().split(", ", -1))
                        .filter(choice -> !choice.equals(value))
                        .toList();
            case PER_TAG -> throw new AssertionError("give " + parameter + " a value in OTHER_VALUES");
        };
    }

    private static String row(String name, Map<String, Object> values, ChannelSource file) {
        Point point;
        try {
            point = Point.of(values);
        } catch (ParameterException e) {
            return "refused";
        }
        Scheme scheme = Simulator.scheme(name);
        if (Schemes.refusal(name, scheme, point).isPresent()) {
            return "refused";
        }
        Outcome row = Trial.of(point, 1, file != null ? file : FadingChannels.of(point, 1), Map.of(name, scheme))
                .run(0, false)
                .get(0);
        assertThat(row.status()).as("%s at %s: %s", name, point, row.message()).isEqualTo(Outcome.Status.OK);
        Metrics metrics = row.metrics();
        return Arrays.deepToString(new Object[] {
            metrics.primarySinr(),
            metrics.tagSinr(),
            metrics.tagBer(),
            metrics.utilityValue(),
            metrics.targetsMet(),
            row.design().iterations(),
            row.design().converged(),
            row.bitErrors()
        });
    }
}
