package io.symbio.internal.symbol;

import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * What the symbol-level simulation counted for one design on one realization.
 *
 * <p>A realization with many errors stops sooner than one with few. So the mean BER over realizations is the mean of
 * {@link #ber()}; the ratio of the summed counts would favour the good channels.
 *
 * @param tagErrors each tag's wrong information bits, after decoding
 * @param bitsPerTag the information bits that each tag sent; at least 1
 * @param primaryErrors wrongly detected primary symbols
 * @param primarySymbols detected primary symbols; 0 for a Gaussian primary, which the receiver knows
 */
public record BitErrors(List<Long> tagErrors, long bitsPerTag, long primaryErrors, long primarySymbols, Stop stop) {
    public BitErrors {
        tagErrors = List.copyOf(tagErrors);
    }

    /** Why the simulation ended. */
    public enum Stop {
        /** One tag reached {@code max_bit_errors}. */
        MAX_BIT_ERRORS,
        /** The tags sent {@code max_bits} each. */
        MAX_BITS;

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Returns the errors of all tags together. */
    public long errors() {
        return tagErrors.stream().mapToLong(Long::longValue).sum();
    }

    /** Returns the bits of all tags together. */
    public long bits() {
        return bitsPerTag * tagErrors.size();
    }

    /** Returns the measured BER of all tags together. */
    public double ber() {
        return (double) errors() / bits();
    }

    /** Returns the errors of the tag that made the most. */
    public long worstTagErrors() {
        return Collections.max(tagErrors);
    }

    /** Returns the measured BER of the tag that made the most errors. */
    public double worstTagBer() {
        return (double) worstTagErrors() / bitsPerTag;
    }
}
