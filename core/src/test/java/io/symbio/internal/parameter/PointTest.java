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
    void usersListsAndRegionsAreChecked() {
        assertThatThrownBy(() -> Point.of(Map.of("users", 3, "per_user_weight", List.of(1, 2, 3, 4))))
                .hasMessage("per_user_weight: has 4 entries, but users is 3");
        assertThatThrownBy(() -> Point.of(Map.of("user_y_max_m", 5)))
                .hasMessage("user_y_max_m: needs user_y_min_m too");
        assertThatThrownBy(() -> Point.of(Map.of("user_x_min_m", 6, "user_x_max_m", 5)))
                .hasMessage("user_x_min_m: must not exceed user_x_max_m");
    }

    @Test
    void aMonostaticReadersTagsComeNearOnlyIfNothingIsPlaced() {
        Point near = Point.of(Map.of("reader", "monostatic", "rx_y_m", 50));
        assertThat(near.get(Placement.TAG_SHIFT_Y_M)).isEqualTo(-180);
        assertThat(near).isEqualTo(Point.of(near.changes()));
        for (String name : List.of("tag_shift_y_m", "tag_shift_x_m", "tx_y_m", "tag_y_min_m")) {
            Point placed = Point.of(
                    Map.of("reader", "monostatic", name, Point.require(name).defaultValue()));
            assertThat(placed.get(Placement.TAG_SHIFT_Y_M)).isZero();
            assertThat(placed).isEqualTo(Point.of(placed.changes()));
        }
    }

    @Test
    void anOwnParameterKeepsANameThatSymbioTookLater() {
        Point point = Point.of(Map.of("tags", 2), Map.of("users", 0.5, "reader", "monostatic"))
                .with(Map.of("tags", 3));

        assertThat(point.get(Network.USERS)).isOne();
        assertThat(point.value("users")).isEqualTo(0.5);
        assertThat(point.values()).containsEntry("reader", "monostatic");
        assertThat(point.own()).containsOnlyKeys("reader", "users");
        assertThat(point.changes()).hasToString("{reader=monostatic, tags=3, users=0.5}");
        assertThat(Point.of(Map.of(), Map.of("users", 2))).isNotEqualTo(Point.of(Map.of("users", 2)));
    }

    @Test
    void anArrayMayBeAsLargeAsThePapersSystemCanMakeIt() {
        Point largest = Point.of(Map.of("tx_antennas", 16384, "rx_antennas", 1024, "tags", 128));

        assertThatThrownBy(() -> largest.with(Map.of("users", 2)))
                .hasMessage("users: gives a channel array of 16384×2048 entries, but the most is 16777216");
        assertThatThrownBy(() -> largest.with(Map.of("reader", "monostatic"))).hasMessageStartingWith("reader: ");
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
