package io.symbio.job.report.chart;

import io.symbio.job.report.chart.Drawing.Element;
import io.symbio.job.report.chart.Drawing.Shape;
import io.symbio.job.report.chart.Drawing.Text;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes a drawing as a one-page PDF 1.4 file, which pdfLaTeX includes as it is. Text is in standard Helvetica. */
public final class Pdf {
    /** Latin-1 leaves these codes unused; {@link #FONT} gives them to the two other signs that charts need. */
    private static final char MINUS_CODE = 128;

    private static final char ELLIPSIS_CODE = 129;

    private static final String FONT = "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding"
            + " << /BaseEncoding /WinAnsiEncoding /Differences [128 /minus /ellipsis] >> >>";

    /** A hairline around each tile hides the seams that viewers leave when they smooth adjacent edges. */
    private static final double TILE_OVERLAP = 0.2;

    private Pdf() {}

    public static byte[] of(Drawing drawing) {
        String content = content(drawing);
        StringBuilder page = new StringBuilder("<< /Type /Page /Parent 2 0 R /MediaBox [0 0 ");
        Decimals.appendLength(page, drawing.width()).append(' ');
        Decimals.appendLength(page, drawing.height());
        page.append("] /Contents 4 0 R /Resources << /Font << /F 5 0 R >> /ExtGState << /Band << /ca ");
        Decimals.appendLength(page, Ink.BAND_OPACITY).append(" >> >> >> >>");
        return file(List.of(
                "<< /Type /Catalog /Pages 2 0 R >>",
                "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
                page.toString(),
                "<< /Length " + content.length() + " >>\nstream\n" + content + "\nendstream",
                FONT));
    }

    /** Numbers the objects from 1 and adds the table of their offsets. Each character is one byte. */
    private static byte[] file(List<String> objects) {
        StringBuilder out = new StringBuilder("%PDF-1.4\n%âãÏÓ\n");
        int entries = objects.size() + 1;
        StringBuilder table = new StringBuilder("xref\n0 ").append(entries).append("\n0000000000 65535 f \n");
        for (int i = 0; i < objects.size(); i++) {
            String offset = Integer.toString(out.length());
            table.append("0".repeat(10 - offset.length())).append(offset).append(" 00000 n \n");
            out.append(i + 1).append(" 0 obj\n").append(objects.get(i)).append("\nendobj\n");
        }
        int tableOffset = out.length();
        out.append(table).append("trailer\n<< /Size ").append(entries).append(" /Root 1 0 R >>\n");
        out.append("startxref\n").append(tableOffset).append("\n%%EOF\n");
        return out.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    private static String content(Drawing drawing) {
        StringBuilder out = new StringBuilder(16_384).append("1 0 0 -1 0 "); // y downwards, as in the drawing
        Decimals.appendLength(out, drawing.height()).append(" cm 1 j\n");
        for (Element element : drawing.elements()) {
            out.append("q\n");
            if (element instanceof Shape shape) {
                append(out, shape);
            } else if (element instanceof Text text) {
                append(out, text);
            }
            out.append("Q\n");
        }
        return out.toString();
    }

    private static void append(StringBuilder out, Shape shape) {
        Ink ink = shape.ink();
        appendColor(out, ink.color()).append("rg ");
        appendColor(out, ink.color()).append("RG ");
        Decimals.appendLength(out, ink.mode() == Ink.Mode.TILE ? TILE_OVERLAP : ink.width());
        out.append(" w [");
        for (double length : ink.dashes()) {
            Decimals.appendLength(out, length).append(' ');
        }
        out.append(ink.mode() == Ink.Mode.BAND ? "] 0 d /Band gs\n" : "] 0 d\n");
        shape.outline().appendPdf(out);
        out.append(
                switch (ink.mode()) {
                    case STROKE -> "S\n";
                    case FILL, BAND -> "f\n";
                    case TILE -> "B\n";
                });
    }

    private static void append(StringBuilder out, Text text) {
        double shift = text.anchor().share * Helvetica.width(text.text(), text.size());
        appendColor(out, text.color()).append("rg BT /F ");
        Decimals.appendLength(out, text.size()).append(text.upright() ? " Tf 0 -1 -1 0 " : " Tf 1 0 0 -1 ");
        Decimals.appendLength(out, text.upright() ? text.x() : text.x() - shift).append(' ');
        Decimals.appendLength(out, text.upright() ? text.y() + shift : text.y()).append(" Tm (");
        for (int i = 0; i < text.text().length(); i++) {
            char c = text.text().charAt(i);
            switch (c) {
                case '(', ')', '\\' -> out.append('\\').append(c);
                case '−' -> out.append(MINUS_CODE);
                case '…' -> out.append(ELLIPSIS_CODE);
                default -> out.append(c > 0xff || Character.isISOControl(c) ? '?' : c);
            }
        }
        out.append(") Tj ET\n");
    }

    private static StringBuilder appendColor(StringBuilder out, int rgb) {
        for (int shift = 16; shift >= 0; shift -= 8) {
            Decimals.appendLength(out, ((rgb >> shift) & 0xff) / 255.0).append(' ');
        }
        return out;
    }
}
