package io.symbio.internal.link;

/**
 * Where each thing that an objective or a constraint can depend on stands in one array, in a {@link Link}'s scale: the
 * users' SINRs, the tags' SINRs, the power that each tag keeps, and the transmit power.
 */
public record Quantities(int users, int tags) {
    public int userSinr(int user) {
        return user;
    }

    public int tagSinr(int tag) {
        return users + tag;
    }

    /** The tag's incident power, times its {@link Scene#keptFactor}. */
    public int keptPower(int tag) {
        return users + tags + tag;
    }

    /** Σ ‖v_j‖², where the budget is 1. */
    public int power() {
        return users + 2 * tags;
    }

    public int count() {
        return power() + 1;
    }

    public boolean isSinr(int quantity) {
        return quantity < users + tags;
    }

    public boolean isTagSinr(int quantity) {
        return quantity >= users && isSinr(quantity);
    }

    public boolean isKeptPower(int quantity) {
        return !isSinr(quantity) && quantity < power();
    }

    /** Returns the tag that a quantity is about, or −1. */
    public int tag(int quantity) {
        return quantity < users || quantity == power() ? -1 : (quantity - users) % tags;
    }
}
