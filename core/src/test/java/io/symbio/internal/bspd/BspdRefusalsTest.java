package io.symbio.internal.bspd;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.Simulator;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.scheme.Schemes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BspdRefusalsTest {
    @ParameterizedTest
    @CsvSource({
        "users=2, users: 2, users: 2",
        "tag_beam=own, tag_beam: own, tag_beam: own",
        "tag_elements=4, tag_elements: 4, tag_elements: 4",
        "surface_elements=8, surface_elements: 8, surface_elements: 8",
        "tags=0, tags: 0, tags: 0",
        "tags=49 tag_decoding=sic, tags: 49 with tag_decoding: sic, tag_decoding: sic",
        "reader=separate, , reader: separate",
        "tag_decoding=sic, , tag_decoding: sic",
        "utility=primary-rate, , utility: primary-rate",
        "utility=energy-efficiency, , utility: energy-efficiency"
    })
    void eachSchemeNamesWhatItCannotServe(String parameters, String byBspd, String byPaper) {
        Point point = Point.of(BspdFixtures.parameters(parameters));

        assertThat(refused("bspd", point)).isEqualTo(byBspd);
        assertThat(refused("bspd-paper", point)).isEqualTo(byPaper);
    }

    private static String refused(String name, Point point) {
        return Schemes.refusal(name, Simulator.scheme(name), point)
                .map(reason -> reason.replaceAll(".* cannot serve (.*); these can: .*exact.*", "$1"))
                .orElse(null);
    }
}
