package io.symbio.job.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LatexTextTest {
    @Test
    void noCharacterOfANameRuns() {
        assertThat(LatexText.of("\\input{a_b} ^^5c 50% #1 & $"))
                .isEqualTo(
                        "\\textbackslash{}input\\{a\\_b\\} \\textasciicircum{}\\textasciicircum{}5c 50\\% \\#1 \\& \\$");
    }

    @Test
    void lettersBeyondAsciiNeedNoPackage() {
        assertThat(LatexText.of("é λ Ω 功")).isEqualTo("\\'{e} $\\lambda$ $\\Omega$ (U+529F)");
    }
}
