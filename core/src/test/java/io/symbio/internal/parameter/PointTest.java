package io.symbio.internal.parameter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PointTest {
    @Test
    void spellingsOfOneValueAreOnePoint() {
        assertThat(Point.of(Map.of("tags", 4.0, "residual_interference", -0.0, "utility", " Proportional_Fair")))
                .isEqualTo(Point.of(Map.of("utility", "proportional-fair")));
    }

    @Test
    void everyDefaultIsWithinItsRange() {
        Point.PARAMETERS.forEach(
                one -> assertThat(one.check(one.defaultValue())).isEqualTo(one.defaultValue()));
    }

    @Test
    void errorsNameTheParameterAndTheCause() {
        assertThatThrownBy(() -> Point.of(Map.of("tags", 2.5))).hasMessage("tags: must be a whole number, but is 2.5");
        assertThatThrownBy(() -> Point.of(Map.of("reflection", Double.NaN)))
                .hasMessage("reflection: must be from 0 to 1, but is NaN");
        assertThatThrownBy(() -> Point.of(Map.of("per_tag_activity", List.of(0.5))))
                .hasMessage("per_tag_activity: has 1 entries, but tags is 4");
        assertThatThrownBy(() -> Point.of(Map.of("tag", 1))).hasMessage("tag: is not a parameter");
    }

    @Test
    void aFormattedNumberReadsBackTheSame() {
        assertThat(List.of(0.1, 100.0, -1e-7, 2e20).stream().map(Parameter::format))
                .containsExactly("0.1", "100", "-1e-7", "2e+20");
        new Random(7)
                .longs(1000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .forEach(number ->
                        assertThat(Double.parseDouble(Parameter.format(number))).isEqualTo(number));
    }
}
