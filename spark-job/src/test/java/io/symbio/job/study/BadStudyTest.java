package io.symbio.job.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.symbio.job.error.BadInputException;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadStudyTest {
    /** In the first column, ¶ ends a line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            seed: 1¶realisations: 5                    | study:2: realisations: unknown key; did you mean realizations?
            colour: red                                | study:1: colour: unknown key; a study's keys are seed,
            tags: 2                                    | study:1: tags: a parameter belongs under 'parameters:'
            parameters:¶  seed: 2                      | study:2: seed: not a parameter; it belongs at the top level
            parameters:¶  tx_power: 2                  | study:2: tx_power: unknown parameter; did you mean tx_power_dbm?
            parameters:¶  TxAntenas: 2                 | study:2: TxAntenas: unknown parameter; did you mean tx_antennas?
            parameters:¶  tgas: 2                      | study:2: tgas: unknown parameter; did you mean tags?
            parameters:¶  colour: 2                    | study:2: colour: unknown parameter; `symbio parameters` lists
            seed: 1¶¶seed: 2                           | study:3: seed: duplicate key, first given on line 1
            parameters:¶  tags: 1¶  "tags": 2          | study:3: tags: duplicate key, first given on line 2
            seed:                                      | study:1: seed: must be a number, but is empty
            seed: -1                                   | study:1: seed: must be from 0 to
            seed: [1, 2]                               | study:1: seed: must be a number, but is a list
            realizations: many                         | study:1: realizations: must be a number, but is 'many'
            realizations: true                         | study:1: realizations: must be a number, but is 'true'
            realizations: 0                            | study:1: realizations: must be from 1 to 1000000000000, but is '0'
            realizations: 1e999                        | study:1: realizations: must be from 1 to
            realizations: 1e999999999                  | study:1: realizations: must be a number
            realizations: 2.5                          | study:1: realizations: must be a whole number
            realizations: 2.000                        | study:1: realizations: '2.000' is ambiguous
            realizations: 2,000                        | study:1: realizations: '2,000' has a comma
            parameters:¶  reflection: 0,5              | study:2: reflection: '0,5' has a comma; write decimals as 0.5
            parameters: {reflection: 0,5}              | study:1: reflection: the number has a comma
            parameters: {tx_power_dbm: [0,5, 1,5]}     | study:1: tx_power_dbm: the comma in '0,5' is ambiguous
            parameters: {tx_power_dbm: [0, 2,5, 5]}    | study:1: tx_power_dbm: the comma in '2,5' is ambiguous
            parameters: {tx_antennas: [256, 1,024]}    | study:1: tx_antennas: the comma in '1,024' is ambiguous
            parameters: {tx_antennas: [256,1,024]}     | study:1: tx_antennas: the comma in '1,024' is ambiguous
            parameters: {max_bits: [10, 1,500,250]}    | study:1: max_bits: the comma in '1,500,250' is ambiguous
            parameters: {rx_y_m: [0.5, 1,200.5]}       | study:1: rx_y_m: the comma in '1,200.5' is ambiguous
            parameters: {reflection: [0,05]}           | study:1: reflection: the comma in '0,05' is ambiguous
            parameters: {tx_power_dbm: unset}          | study:1: tx_power_dbm: must be a number
            channels:                                  | study:1: channels: must be the path of a .npz or .mat file, a Python function or a Java class, but is empty
            channel_order: sorted                      | study:1: channel_order: must be random, or left out
            parameters: {tx_power_dbm: 10 dBm}         | study:1: tx_power_dbm: must be a number without a unit
            parameters: {tx_power_dbm: .nan}           | study:1: tx_power_dbm: must be a number
            parameters: {tx_power_dbm: 1e999}          | study:1: tx_power_dbm: must be from -100 to 150
            parameters:¶  tags:¶  - 2¶  - -1            | study:4: tags: must be from 0 to 128, but is -1
            parameters: {tags: [[1, 2]]}               | study:1: tags: must be a number, but is a list
            parameters: {tags: []}                     | study:1: tags: the list is empty
            parameters: {utility: max}                 | study:1: utility: must be one of barrier, sum,
            parameters: [tags]                         | study:1: parameters: must be lines of 'key: value'
            parameters: {tags: {from: 1}}              | study:1: tags: the range lacks 'to'
            parameters: {tags: {from: 1, to: 4, setp: 1}} | study:1: setp: unknown key; did you mean step?
            parameters: {tags: {from: 1, to: 4, step: 0}} | study:1: tags: the range's step must not be 0
            parameters: {tags: {from: 1, to: 4, step: 0.5}} | study:1: tags.step: must be a whole number
            parameters: {tags: {from: 4, to: 1}}       | study:1: tags: the range is empty
            parameters: {tags: {from: 1, to: 500}}     | study:1: tags.to: must be from 0 to 128
            parameters: {reflection: {from: 0, to: 1, step: 1e-300}} | study:1: reflection: the range has more than 100000
            parameters: {per_tag_activity: 0.5}        | study:1: per_tag_activity: must be a list with a number for each tag
            parameters: {per_tag_activity: [2]}        | study:1: per_tag_activity: each entry must be from
            parameters:¶  tags: [2, 3]¶  per_tag_activity: [0.5, 0.5] | study:3: per_tag_activity: has 2 entries, but tags is 3
            sweeps:¶  a: {}¶  b: {tag_x_max_m: 0}      | study:3: tag_x_min_m: must not exceed tag_x_max_m, in sweep b
            sweeps: {tags: [1, 2]}                     | study:1: tags: must be parameters with their values
            sweeps: {"": {}}                           | study:1: : a sweep's name must have 1 to 100 printable
            schemes: []                                | study:1: schemes: the list is empty
            schemes: [exact, bsdp]                     | study:1: schemes: unknown scheme 'bsdp'; did you mean bspd?
            schemes: [org.example.Mine]                | study:1: schemes: 'org.example.Mine' is none of
            schemes: [java.lang.String]                | study:1: schemes: 'java.lang.String' does not implement
            schemes: [bspd, BSPD]                      | study:1: schemes: 'BSPD' is listed twice
            schemes: bspd, exact                       | study:1: schemes: 'bspd, exact' has a comma
            save: [channels]                           | study:1: save: must be beamformers, but is 'channels'
            channels: [a.npz, b.npz]                   | study:1: channels: must be the path of a .npz or .mat file
            stopping: {metric: primary_rate, width: 1} | study:1: stopping: lacks 'max_realizations'
            stopping: {metric: primary_rat}            | study:1: stopping.metric: unknown metric 'primary_rat'; did you mean primary_rate?
            stopping: {metric: primary_rate, width: 0} | study:1: stopping.width: must be a finite number above 0
            stopping: {metric: primary_rate}           | study:1: stopping: lacks 'width' or 'relative_width'
            stopping: {metric: primary_rate, width: 1, relative_width: 1} | study:1: stopping: has both 'width' and 'relative_width'
            stopping: {metric: used_power_dbm, relative_width: 1} | study:1: stopping.relative_width: used_power_dbm is in dBm
            stopping: {metric: measured_ber}           | study:1: stopping.metric: measured_ber needs symbol_simulation
            stopping: {metric: primary_sinr_bound}     | study:1: stopping.metric: primary_sinr_bound needs exact
            realizations: 9¶stopping: {metric: primary_rate, width: 1, max_realizations: 8} | study:2: stopping.max_realizations: must be at least realizations
            - 1                                        | study:1: a study must be lines of 'key: value', but this is a list
            seed: 1¶---¶seed: 2                        | study:3: a second YAML document starts here
            parameters:¶\ttags: 2                      | study:2: has a tab
            parameters:¶  tags: [1, 2¶seed: 1          | study:3: not valid YAML:
            seed: 1¶  realizations: 2                  | study:2: not valid YAML: mapping values are not allowed here; check the indentation
            seed: !!python/object:numpy.int64 1        | study:1: the YAML tag
            seed: &a [*a]                              | study:1: *a: no complete value above has this anchor
            seed:\u00A01¶realizations: 2               | study:1: a no-break space stands
            {¶  // mine¶  "seed": 1¶}                  | study:2: a comment must start with #
            [a]: 1                                     | study:1: a key must be a name
            """)
    void namesTheLineTheKeyAndTheCause(String lines, String message) {
        assertRefused(lines.replace('¶', '\n'), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            tags              | --set tags: write it as KEY=VALUE
            tags=             | --set tags=: write it as KEY=VALUE
            tag=2             | --set tag=2: tag: unknown key; did you mean tags?
            tags=2,4          | --set tags=2,4: tags: '2,4' has a comma
            tags=[2,          | --set tags=[2,: not valid YAML
            tags=-1            | --set tags=-1: tags: must be from 0 to 128
            sweeps=powr       | --set sweeps=powr: sweeps: the study has no sweep 'powr'; did you mean power?
            tags.to=3         | --set tags.to=3: tags.to: a range is replaced whole; write --set 'tags={from:
            sweeps.powr.tags=1 | --set sweeps.powr.tags=1: powr.tags: the study has no sweep 'powr'; did you mean power?
            stopping.widht=1  | --set stopping.widht=1: widht: unknown key; did you mean width?
            """)
    void namesTheOptionAtFault(String option, String message) {
        assertThatThrownBy(() -> StudyReader.parse("sweeps: {power: {}}", option))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void refusesTooManyPointsBeforeMakingThem() {
        String axis = "{from: 1, to: 100000}";
        assertRefused(
                "parameters: {spreading_length: %s, batch_size: %s, saa_samples: %s, max_iterations: %s}"
                        .formatted(axis, axis, axis, axis),
                "study:1: parameters: the grid has 100000000000000000000 points, but a study may have 100000");
        assertRefused(
                "sweeps:\n  a: {batch_size: " + axis + "}\n  b: {}",
                "study:3: b: the sweeps up to this one have 100001 points");
    }

    @Test
    void refusesTooManySweeps() {
        assertRefused(
                IntStream.rangeClosed(0, Limits.SWEEPS)
                        .mapToObj(i -> "  s" + i + ":\n")
                        .collect(Collectors.joining("", "sweeps:\n", "")),
                "study:1002: s1000: a study may have 1000 sweeps");
    }

    @Test
    void refusesAliasesThatStandForBillions() {
        StringBuilder yaml = new StringBuilder("a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1, 1]\n");
        for (int level = 1; level < 12; level++) {
            yaml.append("a%d: &a%d [%s]\n".formatted(level, level, ("*a" + (level - 1) + ", ").repeat(10)));
        }
        assertRefused(yaml.toString(), "study:6: *a4: aliases repeat more than 1000000 values");
    }

    @Test
    void refusesDeepNestingWithoutOverflowingTheStack() {
        assertRefused("seed: " + "[".repeat(100_000), "study:1: lists and mappings are nested more than 16 deep");
    }

    @Test
    void cutsAHugeValueShort() {
        assertRefused(
                "seed: " + "9".repeat(1_000_000),
                "study:1: seed: must be a number, but is '" + "9".repeat(60) + "...'");
    }

    @Test
    void aDamagedStudyIsReadOrRefusedButNeverCrashes() {
        String good = """
                seed: 3
                schemes: [bspd, "exact"]
                stopping: {metric: primary_rate, width: 1e-2, max_realizations: 400}
                parameters: &p
                  tags: 2
                  per_tag_activity: [[0.1, 0.2], []]
                sweeps:
                  a: {<<: *p, tx_power_dbm: {from: 0, to: 4, step: 2}}
                """;
        String alphabet = "[]{}:,-&*!|>'\"\\%@`#?.<~ \n\t0e9ux\0é";
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 5000; trial++) {
            StringBuilder text = new StringBuilder(good);
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), "" + alphabet.charAt(random.nextInt(alphabet.length())));
            }
            try {
                Study study = StudyReader.parse(text.toString());
                assertThat(StudyReader.parse(study.toYaml()).points()).isEqualTo(study.points());
            } catch (BadInputException e) {
                assertThat(e.getMessage())
                        .as("%s", text)
                        .matches("study:\\d+: (.+|schemes: .+ cannot be loaded: (?s).+)");
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 4990);
    }

    private static void assertRefused(String yaml, String message) {
        assertThatThrownBy(() -> StudyReader.parse(yaml))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }
}
