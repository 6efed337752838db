package io.symbio.api;

/**
 * A way to choose the beamformers.
 *
 * <p>A plug-in is a public class with a public constructor that takes no arguments. One instance designs many
 * realizations, on one thread and in no fixed order, so a design must depend on its problem alone.
 */
@FunctionalInterface
public interface Scheme {
    /** Designs one realization. An exception fails this realization, not the study. */
    Design design(Problem problem);
}
