package io.symbio.api;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ejml.data.ZMatrixRMaj;

/**
 * The beamformers that a scheme chose. The matrices are shared, not copied.
 *
 * @param transmit v, M×1, with ‖v‖² in watts. With J streams it is M×J.
 * @param receivers N×(K + 1): u_s, then u_1 … u_K. With U users it begins with U columns, and a reader of its own has
 *     the tags' receivers in {@code reader_u} instead. The scale of a column does not matter.
 * @param iterations how many iterations the scheme ran; 0 for a closed form
 * @param converged whether the scheme's own stopping rule was met
 * @param reflections α_1 … α_K, each from 0 to 1, which a design may choose under {@code reflection_control:
 *     optimized}. The empty list leaves them as the study sets them.
 * @param arrays its other choices, by their names in a file of designs: {@code reader_u}, {@code tag_phases} and {@code
 *     surface_phases}. Phases are a column of real numbers, in radians, and are 0 where they are left out.
 * @param extra the user's own arrays, by name, for the user's own metrics
 */
public record Design(
        ZMatrixRMaj transmit,
        ZMatrixRMaj receivers,
        int iterations,
        boolean converged,
        List<Double> reflections,
        Map<String, ZMatrixRMaj> arrays,
        Map<String, OwnArray> extra) {
    public Design {
        reflections = List.copyOf(reflections);
        arrays = Map.copyOf(arrays);
        extra = Map.copyOf(extra);
    }

    /** Makes a design with no other choices. */
    public Design(
            ZMatrixRMaj transmit, ZMatrixRMaj receivers, int iterations, boolean converged, List<Double> reflections) {
        this(transmit, receivers, iterations, converged, reflections, Map.of(), Map.of());
    }

    /** Makes a design that leaves the reflections as the study sets them. */
    public Design(ZMatrixRMaj transmit, ZMatrixRMaj receivers, int iterations, boolean converged) {
        this(transmit, receivers, iterations, converged, List.of());
    }

    /** Returns a design that took no iterations. */
    public static Design of(ZMatrixRMaj transmit, ZMatrixRMaj receivers) {
        return new Design(transmit, receivers, 0, true);
    }

    /** Returns a design whose receivers are 0×0. It is scored with those that the baselines use. */
    public static Design of(ZMatrixRMaj transmit) {
        return of(transmit, new ZMatrixRMaj(0, 0));
    }

    /** Returns this design with the reflections α_1 … α_K. The receivers stay as they are. */
    public Design withReflections(double... alphas) {
        return new Design(
                transmit,
                receivers,
                iterations,
                converged,
                Arrays.stream(alphas).boxed().toList(),
                arrays,
                extra);
    }

    /** Returns this design with one more of its {@link #arrays}. */
    public Design with(String name, ZMatrixRMaj array) {
        return new Design(
                transmit, receivers, iterations, converged, reflections, Channel.plus(arrays, name, array), extra);
    }

    /** The same, for a column of real numbers, such as {@code with("surface_phases", radians)}. */
    public Design with(String name, double... column) {
        return with(name, OwnArray.of(column).matrix());
    }

    /** Returns this design with an array of the user's own. */
    public Design withExtra(String name, OwnArray array) {
        return new Design(
                transmit, receivers, iterations, converged, reflections, arrays, Channel.plus(extra, name, array));
    }
}
