package io.symbio.job.report.chart;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class TextTest {
    @Test
    void anyTextStaysTextInSvg() throws Exception {
        String text = "</text><script>alert('1')</script> & \"é字😀\"";
        byte[] svg = Svg.of(drawing(text + "\0\ud800"), text).getBytes(UTF_8);

        Document document =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new ByteArrayInputStream(svg));
        assertThat(document.getElementsByTagName("script").getLength()).isZero();
        assertThat(document.getElementsByTagName("title").item(0).getTextContent())
                .isEqualTo(text);
        assertThat(document.getElementsByTagName("text").item(0).getTextContent())
                .isEqualTo(text + "\ufffd\ufffd");
    }

    @Test
    void anyTextStaysTextInPdf() {
        String pdf = new String(Pdf.of(drawing("a) Tj (\\ é字\n")), ISO_8859_1);

        assertThat(pdf).contains("(a\\) Tj \\(\\\\ é??) Tj");
    }

    @Test
    void numbersAreShortAndUseTheMinusSign() {
        assertThat(Decimals.significant(0.1 + 0.2, 8)).isEqualTo("0.3");
        assertThat(Decimals.significant(-1500, 8)).isEqualTo("−1500");
        assertThat(Decimals.significant(2.5e-7, 8)).isEqualTo("2.5e−7");
        assertThat(Decimals.fixed(-0.0001, 2)).isEqualTo("0.00");
        assertThat(Decimals.scientific(0.0099996, 3)).isEqualTo("1.00e−2");
        assertThat(Decimals.scientific(0.5, 3)).isEqualTo("5.00e−1");
        assertThat(Decimals.appendLength(new StringBuilder(), -0.054)).hasToString("-0.05");
    }

    @Test
    void aLongNameKeepsBothEnds() {
        String fitted = Helvetica.fit("org.example.radio.schemes.ZeroForcing", 8, 90);

        assertThat(fitted).startsWith("org.").contains("…").endsWith("Forcing");
        assertThat(Helvetica.width(fitted, 8)).isBetween(80.0, 90.0);
    }

    private static Drawing drawing(String text) {
        Drawing drawing = new Drawing(50);
        drawing.text(text, 0, 20, 8, Drawing.Anchor.START);
        return drawing;
    }
}
