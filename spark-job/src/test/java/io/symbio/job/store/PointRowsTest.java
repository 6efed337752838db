package io.symbio.job.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.job.store.PointRows.StoredBlock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PointRowsTest {
    private static final List<String> SCHEMES = List.of("a", "b", "c");

    @Test
    void whatIsMissingIsExactlyWhatIsWantedAndNotStored() {
        Random random = new Random(1);
        for (int history = 0; history < 300; history++) {
            List<StoredBlock> stored = new ArrayList<>();
            for (int run = 0; run < 5; run++) {
                List<String> schemes =
                        SCHEMES.stream().filter(name -> random.nextInt(3) > 0).toList();
                int realizations = 1 + random.nextInt(30);
                Set<String> expected = rows(List.of(new Block("p", schemes, 0, realizations)));
                expected.removeAll(rows(stored.stream().map(StoredBlock::block).toList()));

                List<Block> missing = index(stored).missing(schemes, realizations);

                assertThat(rows(missing)).isEqualTo(expected);
                assertThat(missing.stream().mapToLong(Block::rows).sum()).isEqualTo(expected.size());
                // The run is killed with only a part of each block stored.
                for (Block block : missing) {
                    long from = random.nextLong(block.from(), block.to());
                    stored.add(new StoredBlock(block.slice(from, random.nextLong(from, block.to()) + 1), "f", 0));
                }
                assertThat(index(stored).overlap()).isEmpty();
            }
        }
    }

    @Test
    void aNewSchemeIsOneBlockHoweverTheOthersAreCut() {
        PointRows rows = index(List.of(placed("f", 0, 4), placed("g", 4, 9)));
        assertThat(rows.missing(List.of("a", "b"), 9)).containsExactly(new Block("p", List.of("b"), 0, 9));
    }

    @Test
    void namesFilesThatHoldTheSameRow() {
        assertThat(index(List.of(placed("f", 0, 5), placed("g", 4, 9))).overlap())
                .contains("f and g both hold realization 4 of a at point p");
    }

    private static StoredBlock placed(String file, long from, long to) {
        return new StoredBlock(new Block("p", List.of("a"), from, to), file, 0);
    }

    private static PointRows index(List<StoredBlock> stored) {
        return new PointRows(
                "p",
                stored.stream()
                        .sorted(Comparator.comparingLong(
                                placed -> placed.block().from()))
                        .toList());
    }

    private static Set<String> rows(List<Block> blocks) {
        Set<String> rows = new HashSet<>();
        for (Block block : blocks) {
            for (long i = block.from(); i < block.to(); i++) {
                for (String scheme : block.schemes()) {
                    rows.add(scheme + i);
                }
            }
        }
        return rows;
    }
}
