package io.symbio.internal.problem;

import io.symbio.api.Design;
import io.symbio.api.OwnArray;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.Choices;
import io.symbio.internal.link.Scene;
import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.system.Layout;
import io.symbio.internal.system.NamedArray;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The way between a public {@link Design}, whoever made it, and checked choices and receivers in a link's scale. */
public final class Designs {
    /** What messages call the two arrays that are components of the record. */
    private static final Map<NamedArray, String> COMPONENTS =
            Map.of(Layout.TRANSMIT, "transmit", Layout.RECEIVERS, "receivers");

    private final Point point;
    private final Scene scene;
    private final List<NamedArray> arrays;

    Designs(Point point, Scene scene) {
        this.point = point;
        this.scene = scene;
        arrays = Layout.designArrays(point);
    }

    /**
     * Returns a design's choices, of any power.
     *
     * @throws RejectedDesign if an array does not belong to the point, has the wrong shape or is not finite, or if the
     *     study does not allow its reflections
     */
    public Choices choices(Design design) {
        design.arrays().forEach((name, array) -> {
            if (array.getDataLength() > 0
                    && arrays.stream().noneMatch(one -> one.name().equals(name))) {
                throw new RejectedDesign(
                        "the design has " + name + ", but the designs of this point have only " + arrays, false);
            }
        });
        ComplexMatrix transmit = read(Layout.TRANSMIT, design.transmit(), 1 / Math.sqrt(scene.powerBudget));
        return new Choices(
                transmit,
                reflection(design.reflections()),
                phases(design, Layout.TAG_PHASES, scene.tagPhases()),
                phases(design, Layout.SURFACE_PHASES, scene.surfaceElements));
    }

    /** Returns whether a design has a receiver for each decoding. */
    boolean hasReceivers(Design design) {
        return hasUsersReceivers(design)
                && (!arrays.contains(Layout.READER_RECEIVERS)
                        || design.arrays().containsKey(Layout.READER_RECEIVERS.name()));
    }

    /** Returns the receivers of a design that has them all, each brought near 1 so that its square stays in range. */
    ComplexVector[] receivers(Design design) {
        ComplexMatrix all = read(Layout.RECEIVERS, design.receivers(), 1);
        if (arrays.contains(Layout.READER_RECEIVERS)) {
            all = all.beside(read(Layout.READER_RECEIVERS, design.arrays().get(Layout.READER_RECEIVERS.name()), 1));
        }
        ComplexVector[] receivers = new ComplexVector[all.columns()];
        for (int i = 0; i < receivers.length; i++) {
            ComplexVector receiver = all.column(i);
            double largest = 0;
            for (int n = 0; n < receiver.size(); n++) {
                largest = Math.max(largest, Math.max(Math.abs(receiver.re[n]), Math.abs(receiver.im[n])));
            }
            receiver.scale(Math.scalb(1.0, -Math.getExponent(largest)));
            receivers[i] = receiver;
        }
        return receivers;
    }

    /** Returns the design of some choices, without receivers. It leaves out reflections that are the study's own array. */
    @SuppressWarnings("ArrayEquals") // whether they were chosen, not whether they differ
    public Design of(Choices choices, int iterations, boolean converged) {
        Map<String, ZMatrixRMaj> phases = new HashMap<>();
        phases.put(Layout.TAG_PHASES.name(), column(choices.tagPhases()));
        phases.put(Layout.SURFACE_PHASES.name(), column(choices.surfacePhases()));
        phases.values().removeIf(array -> array.numRows == 0);
        boolean chosen = scene.optimizedReflection && !choices.reflection().equals(scene.reflection);
        return new Design(
                choices.transmit().toEjml(Math.sqrt(scene.powerBudget)),
                new ZMatrixRMaj(0, 0),
                iterations,
                converged,
                chosen ? Arrays.stream(choices.reflection()).boxed().toList() : List.of(),
                phases,
                Map.of());
    }

    /** Returns a design with these receivers, one for each decoding, wherever it has none. */
    public Design withReceivers(Design design, ComplexVector[] receivers) {
        int atUsers = scene.ownReader ? scene.users : receivers.length;
        Map<String, ZMatrixRMaj> more = new HashMap<>(design.arrays());
        if (atUsers < receivers.length) {
            more.putIfAbsent(Layout.READER_RECEIVERS.name(), matrix(receivers, atUsers, receivers.length));
        }
        return new Design(
                design.transmit(),
                hasUsersReceivers(design) ? design.receivers() : matrix(receivers, 0, atUsers),
                design.iterations(),
                design.converged(),
                design.reflections(),
                more,
                design.extra());
    }

    private static boolean hasUsersReceivers(Design design) {
        return design.receivers() == null || design.receivers().numRows + design.receivers().numCols > 0;
    }

    /** Returns the α_k that a design chose, or the study's if it chose none. */
    private double[] reflection(List<Double> chosen) {
        if (chosen.isEmpty()) {
            return scene.reflection;
        }
        if (chosen.size() != scene.tags) {
            throw new RejectedDesign(
                    "the design has " + chosen.size() + " reflections, but tags is " + scene.tags, false);
        }
        double[] reflection = new double[scene.tags];
        for (int k = 0; k < scene.tags; k++) {
            double alpha = chosen.get(k);
            if (!(alpha >= -Scene.TOLERANCE && alpha <= 1 + Scene.TOLERANCE)) {
                throw new RejectedDesign("a reflection must be from 0 to 1, but is " + Parameter.format(alpha), false);
            }
            if (!scene.optimizedReflection
                    && Math.abs(alpha - scene.reflection[k]) > Scene.TOLERANCE * scene.reflection[k]) {
                throw new RejectedDesign(
                        "the design chooses its reflections, which needs reflection_control: optimized", false);
            }
            reflection[k] = scene.optimizedReflection ? Math.max(0, Math.min(1, alpha)) : scene.reflection[k];
        }
        return reflection;
    }

    private ComplexVector phases(Design design, NamedArray name, int count) {
        ZMatrixRMaj given = count > 0 ? design.arrays().get(name.name()) : null;
        ComplexVector radians =
                given == null ? new ComplexVector(count) : read(name, given, 1).column(0);
        if (Arrays.stream(radians.im).anyMatch(part -> part != 0)) {
            throw new RejectedDesign(name + " is complex, but must be angles in radians", false);
        }
        return ComplexVector.ofPhases(radians.re);
    }

    private ComplexMatrix read(NamedArray array, @Nullable ZMatrixRMaj matrix, double scale) {
        String name = COMPONENTS.getOrDefault(array, array.name());
        int rows = array.rows().length(point);
        int columns = array.columns().length(point);
        if (matrix == null || matrix.numRows != rows || matrix.numCols != columns) {
            String shape = matrix == null ? "null" : matrix.numRows + "×" + matrix.numCols;
            throw new RejectedDesign(name + " must be " + rows + "×" + columns + ", but is " + shape, false);
        }
        for (int i = 0; i < matrix.getDataLength(); i++) {
            if (!Double.isFinite(matrix.data[i])) {
                throw new RejectedDesign(name + " holds " + matrix.data[i], false);
            }
        }
        return ComplexMatrix.of(matrix, scale);
    }

    private static ZMatrixRMaj column(ComplexVector phases) {
        return OwnArray.of(phases.phases()).matrix();
    }

    private static ZMatrixRMaj matrix(ComplexVector[] columns, int first, int end) {
        return new ComplexMatrix(columns[first].size(), end - first, j -> columns[first + j]).toEjml();
    }
}
