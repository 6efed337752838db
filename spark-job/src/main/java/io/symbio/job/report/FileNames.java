package io.symbio.job.report;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Gives out names that are distinct and safe on any file system, in a URL and in LaTeX, whatever they are made from. */
final class FileNames {
    /** A figure's name has at most four such parts, which keeps it well under the usual limit of 255 bytes. */
    private static final int MAX_PART = 48;

    private final Set<String> taken = new HashSet<>();

    /** Returns the name, with a number after it if it has been given out before. */
    String claim(String name) {
        String candidate = name;
        for (int number = 2; !taken.add(candidate); number++) {
            candidate = name + "-" + number;
        }
        return candidate;
    }

    /** Returns the text's ASCII letters and digits in lower case, with hyphens for the rest, or else the fallback. */
    static String slug(String text, String fallback) {
        StringBuilder slug = new StringBuilder();
        boolean gap = false;
        String letters = Normalizer.normalize(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
        for (int i = 0; i < letters.length() && slug.length() < MAX_PART; i++) {
            char c = letters.charAt(i);
            if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9')) {
                slug.append(gap && !slug.isEmpty() ? "-" : "").append(c);
                gap = false;
            } else if (Character.getType(c) != Character.NON_SPACING_MARK) {
                gap = true;
            }
        }
        return slug.isEmpty() ? fallback : slug.toString();
    }
}
