package io.symbio.job.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.symbio.job.error.BadInputException;
import io.symbio.job.error.RunFailedException;
import io.symbio.job.scheme.Remarks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClaimTest {
    private static final Owner HERE = Owner.current();
    private static final Owner ELSEWHERE = new Owner("node_7.example", "abc", 42, 1);
    private static final Duration LONG_LEASE = Duration.ofHours(1);

    @TempDir
    Path dir;

    private final List<String> notes = new ArrayList<>();
    private Folder folder;

    @BeforeEach
    void open() {
        folder = Folder.at(new org.apache.hadoop.fs.Path(dir.toUri()), new Configuration(false));
    }

    @Test
    void refusesASecondRunAndLeavesNothingBehind() {
        try (Claim first = Claim.take(folder, notes::add)) {
            folder.write(first.drafts() + "/draft", out -> {});
            assertThatThrownBy(() -> Claim.take(folder, notes::add))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("in use by another run (process " + HERE.pid());
            assertThat(first.isHeld()).isTrue();
            assertThat(folder.exists(first.drafts() + "/draft")).isTrue();
        }
        assertThat(dir).isEmptyDirectory();
    }

    @Test
    void takesOverAtOnceFromAnEndedProcessWhoseIdIsInUseAgain() throws IOException {
        Path claim = leaveClaim(new Owner(HERE.host(), HERE.machine(), HERE.pid(), HERE.started() - 1));
        assertTakesOver(claim, LONG_LEASE);
        assertThat(notes).isEmpty();
    }

    @Test
    void takesOverAtOnceFromAnotherHostThatHasLongBeenSilent() throws IOException {
        Path claim = leaveClaim(ELSEWHERE);
        Files.setLastModifiedTime(claim, FileTime.from(Instant.now().minus(LONG_LEASE.multipliedBy(2))));
        assertTakesOver(claim, LONG_LEASE);
        assertThat(notes).isEmpty();
    }

    @Test
    void waitsOutTheLeaseOfAnotherHostThatHasJustDied() throws IOException {
        Path claim = leaveClaim(ELSEWHERE);
        Files.setLastModifiedTime(claim, FileTime.from(Instant.now().plusSeconds(60)));
        assertTakesOver(claim, Duration.ofMillis(300));
        assertThat(notes).singleElement().asString().contains("node_7.example", "Waiting up to 1 s");
    }

    @Test
    void refusesWhenAnotherHostsHeartBeats() {
        try (Claim first = Claim.take(folder, ELSEWHERE, Duration.ofSeconds(1), notes::add)) {
            assertThatThrownBy(() -> Claim.take(folder, HERE, Duration.ofSeconds(30), notes::add))
                    .hasMessageContaining("process 42 on node_7.example");
            assertThat(first.isHeld()).isTrue();
        }
    }

    @Test
    void anOwnerThatSleptThroughItsLeaseCannotCommit() {
        try (Claim asleep = Claim.take(folder, ELSEWHERE, LONG_LEASE, notes::add);
                Claim next = Claim.take(folder, HERE, Duration.ofMillis(200), notes::add)) {
            String draft = asleep.drafts() + "/late.tmp";
            folder.write(draft, out -> {});
            RowStore store = RowStore.open(asleep.folder(), notes::add);
            assertThatThrownBy(() -> store.commit(new Draft(draft, List.of(), new Timings(), Remarks.NONE)))
                    .isInstanceOf(RunFailedException.class)
                    .hasMessageContaining("lost its claim");
            assertThat(next.isHeld()).isTrue();
            assertThat(folder.list(Folder.ROWS)).isEmpty();
        }
    }

    private Path leaveClaim(Owner owner) throws IOException {
        String name = owner.newClaimName();
        Path drafts = Files.createDirectories(dir.resolve(Folder.WORK).resolve(name));
        Files.writeString(drafts.resolve("half.tmp"), "PAR1");
        return Files.createFile(drafts.resolveSibling(name + ".claim"));
    }

    private void assertTakesOver(Path oldClaim, Duration lease) {
        try (Claim claim = Claim.take(folder, HERE, lease, notes::add)) {
            assertThat(claim.isHeld()).isTrue();
            assertThat(oldClaim).doesNotExist();
        }
        assertThat(dir).isEmptyDirectory();
    }
}
