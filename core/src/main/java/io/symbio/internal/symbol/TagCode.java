package io.symbio.internal.symbol;

/** The tags' block code. Words are bit masks, and the information bits are the lowest bits of their codeword. */
enum TagCode {
    NONE(1, 1) {
        @Override
        int encode(int message) {
            return message;
        }

        @Override
        int decode(int word) {
            return word;
        }
    },

    /** The cyclic code with the generator x³ + x + 1, decoded from hard decisions. It corrects any one error. */
    HAMMING_7_4(7, 4) {
        @Override
        int encode(int message) {
            return message | (syndrome(message) << messageBits);
        }

        @Override
        int decode(int word) {
            int syndrome = syndrome(word);
            int message = word & ((1 << messageBits) - 1);
            for (int bit = 0; bit < messageBits; bit++) {
                if (PARITY_CHECKS[bit] == syndrome) {
                    return message ^ (1 << bit);
                }
            }
            return message;
        }
    };

    /** The columns of Hamming(7,4)'s parity-check matrix. */
    private static final int[] PARITY_CHECKS = {0b011, 0b110, 0b111, 0b101, 0b001, 0b010, 0b100};

    final int wordBits;
    final int messageBits;

    TagCode(int wordBits, int messageBits) {
        this.wordBits = wordBits;
        this.messageBits = messageBits;
    }

    static TagCode of(String choice) {
        return switch (choice) {
            case "none" -> NONE;
            case "hamming-7-4" -> HAMMING_7_4;
            default -> throw new IllegalArgumentException("unknown tag code '" + choice + "'");
        };
    }

    abstract int encode(int message);

    abstract int decode(int word);

    private static int syndrome(int word) {
        int syndrome = 0;
        for (int bit = 0; bit < PARITY_CHECKS.length; bit++) {
            syndrome ^= ((word >> bit) & 1) * PARITY_CHECKS[bit];
        }
        return syndrome;
    }
}
