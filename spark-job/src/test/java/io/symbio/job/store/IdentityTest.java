package io.symbio.job.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.symbio.job.error.BadInputException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class IdentityTest {
    private static final Identity STORED = identity(1, "abc", Map.of("lab.Mine", "1"));

    @Test
    void survivesAFooter() {
        assertThat(Identity.fromMetadata(STORED.toMetadata(), "file")).isEqualTo(STORED);
    }

    @Test
    void aFooterOfANewerFormatIsRefused() {
        assertThatThrownBy(() -> Identity.fromMetadata(Map.of("symbio.format_version", "99"), "file"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("file has result format version 99");
    }

    @Test
    void namesAnotherModelAndOtherChannels() {
        assertThat(identity(2, "", Map.of()).conflictsWith(STORED))
                .satisfiesExactly(
                        channels -> assertThat(channels).contains("the fading model", "content hash abc"),
                        model -> assertThat(model).contains("model version 2", "model version 1"));
    }

    @Test
    void anotherPlugInIsNoConflict() {
        assertThat(identity(1, "abc", Map.of("lab.Other", "2")).conflictsWith(STORED))
                .isEmpty();
    }

    private static Identity identity(int model, String channels, Map<String, String> hashes) {
        return new Identity(model, Long.MIN_VALUE, channels, hashes, Map.of("bspd", 2), Map.of("lab.Mine", 3));
    }
}
