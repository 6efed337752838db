package io.symbio.job.python;

import io.symbio.api.Channel;
import io.symbio.api.Design;
import io.symbio.api.OwnArray;
import io.symbio.api.Problem;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.system.Layout;
import io.symbio.internal.system.NamedArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;

/**
 * One point's problems, channels and designs as NumPy's arrays, and back, by the arrays that {@link Layout} declares.
 * Whatever does not fit them is a {@link io.symbio.internal.problem.RejectedDesign}.
 */
record Batches(Point point) {
    /** Returns the length of each axis of a channel or a design, apart from R. */
    Set<Integer> axes() {
        return Stream.concat(Layout.channelArrays(point).stream(), Layout.designArrays(point).stream())
                .flatMap(array -> shape(array).stream())
                .collect(Collectors.toSet());
    }

    Map<String, Object> problems(long seed, List<? extends Problem> problems) {
        Map<String, Object> message = new HashMap<>();
        message.put("seed", seed);
        message.put("realizations", problems.stream().map(Problem::index).toList());
        message.put("power_budget", problems.get(0).powerBudget());
        message.put("noise_power", problems.get(0).noisePower());
        message.put("parameters", point.values());
        message.put(
                "names",
                Map.of("stated", point.changes().keySet(), "own", point.own().keySet()));
        message.put("channels", channels(problems.stream().map(Problem::channel).toList()));
        return message;
    }

    /** Returns the point of a problem that has come back. */
    static Point pointOf(Message problem) {
        Map<String, Object> values = problem.map("parameters", Object.class);
        List<String> stated = problem.part("names").list("stated", String.class);
        Map<String, Object> own = new HashMap<>();
        problem.part("names").list("own", String.class).forEach(name -> own.put(name, values.remove(name)));
        values.entrySet()
                .removeIf(value -> !stated.contains(value.getKey())
                        && value.getValue().equals(Point.require(value.getKey()).defaultValue()));
        return Point.of(values, own);
    }

    Map<String, ?> channels(List<Channel> channels) {
        return Map.of(
                "arrays", stack(links(), channels.stream().map(Layout::arrays).toList()),
                "extra", stackOwn(channels.stream().map(Channel::extra).toList()));
    }

    List<Channel> channels(Message message, int count) {
        Map<String, NdArray> arrays = checked(message.map("arrays", NdArray.class), links(), count);
        Map<String, NdArray> extra = checkedOwn(message.map("extra", NdArray.class), count);
        return IntStream.range(0, count)
                .mapToObj(i -> Layout.channel(matrices(arrays, i), ownArrays(extra, i)))
                .toList();
    }

    /** Returns channels with some arrays replaced. One whose name no system has is the user's own. */
    List<Channel> replaced(List<Channel> channels, Map<String, NdArray> changes) {
        Map<String, NdArray> declared = new HashMap<>(changes);
        declared.keySet()
                .retainAll(Layout.CHANNEL.stream().map(NamedArray::name).toList());
        Map<String, NdArray> added = new HashMap<>(changes);
        added.keySet().removeAll(declared.keySet());
        Map<String, NdArray> arrays = checked(declared, links(), channels.size());
        Map<String, NdArray> extra = checkedOwn(added, channels.size());
        return IntStream.range(0, channels.size())
                .mapToObj(i -> {
                    Map<String, ZMatrixRMaj> links = Layout.arrays(channels.get(i));
                    links.putAll(matrices(arrays, i));
                    Map<String, OwnArray> own = new HashMap<>(channels.get(i).extra());
                    own.putAll(ownArrays(extra, i));
                    return Layout.channel(links, own);
                })
                .toList();
    }

    /** Each array that a point's designs may choose is there, with its default where they do not choose it. */
    Map<String, ?> designs(List<Design> designs) {
        double[] reflections = point.perTag(Radio.PER_TAG_REFLECTION, Radio.REFLECTION);
        List<Map<String, ZMatrixRMaj>> chosen = designs.stream()
                .map(design -> design.reflections().isEmpty() ? design.withReflections(reflections) : design)
                .map(Layout::arrays)
                .toList();
        Map<String, NdArray> arrays = stack(Layout.designArrays(point), chosen);
        return Map.of(
                "arrays", arrays,
                "extra", stackOwn(designs.stream().map(Design::extra).toList()),
                "iterations",
                        NdArray.of(
                                designs.stream().mapToDouble(Design::iterations).toArray()),
                "converged",
                        NdArray.of(designs.stream()
                                .mapToDouble(one -> one.converged() ? 1 : 0)
                                .toArray()));
    }

    List<Design> designs(Message message, int count) {
        Map<String, NdArray> arrays = checked(message.map("arrays", NdArray.class), Layout.DESIGN, count);
        if (!arrays.containsKey(Layout.TRANSMIT.name())) {
            throw NdArray.unfit("a design needs " + Layout.TRANSMIT);
        }
        Map<String, NdArray> extra = checkedOwn(message.map("extra", NdArray.class), count);
        int[] iterations = wholeNumbers(message, "iterations", count);
        int[] converged = wholeNumbers(message, "converged", count);
        return IntStream.range(0, count)
                .mapToObj(
                        i -> Layout.design(matrices(arrays, i), ownArrays(extra, i), iterations[i], converged[i] != 0))
                .toList();
    }

    /** Returns the links that a point has. Those with no entries are among them, as {@code forward} with no tags. */
    private List<NamedArray> links() {
        return Layout.CHANNEL.stream()
                .filter(array ->
                        array.isAt(point) || (array.required() && array.exists().test(point)))
                .toList();
    }

    private List<Integer> shape(NamedArray array) {
        int rows = array.rows().length(point);
        return array.isVector(point)
                ? List.of(rows)
                : List.of(rows, array.columns().length(point));
    }

    /** EJML's matrices lie in memory as NumPy's do. One that a realization leaves out is zero. */
    private Map<String, NdArray> stack(List<NamedArray> declared, List<Map<String, ZMatrixRMaj>> realizations) {
        Map<String, NdArray> stacked = new LinkedHashMap<>();
        for (NamedArray array : declared) {
            ZMatrixRMaj zero =
                    new ZMatrixRMaj(array.rows().length(point), array.columns().length(point));
            List<double[]> rows = realizations.stream()
                    .map(arrays -> arrays.getOrDefault(array.name(), zero))
                    .map(matrix -> array.complex() ? matrix.data : realParts(matrix))
                    .toList();
            stacked.put(array.name(), NdArray.stack(shape(array), array.complex(), rows));
        }
        return stacked;
    }

    private static double[] realParts(ZMatrixRMaj matrix) {
        double[] parts = new double[matrix.getNumElements()];
        Arrays.setAll(parts, i -> matrix.data[2 * i]);
        return parts;
    }

    private static Map<String, NdArray> stackOwn(List<Map<String, OwnArray>> realizations) {
        Set<String> names = new TreeSet<>();
        realizations.forEach(arrays -> names.addAll(arrays.keySet()));
        Map<String, NdArray> stacked = new LinkedHashMap<>();
        for (String name : names) {
            OwnArray first = realizations.get(0).get(name);
            List<double[]> rows = new ArrayList<>();
            for (Map<String, OwnArray> arrays : realizations) {
                OwnArray array = arrays.get(name);
                if (first == null
                        || array == null
                        || !array.shape().equals(first.shape())
                        || array.complex() != first.complex()) {
                    throw NdArray.unfit("the array " + name + " must have one shape and type in every realization");
                }
                rows.add(array.data());
            }
            stacked.put(name, NdArray.stack(Objects.requireNonNull(first).shape(), first.complex(), rows));
        }
        return stacked;
    }

    private Map<String, NdArray> checked(Map<String, NdArray> given, List<NamedArray> declared, int count) {
        Map<String, NdArray> arrays = new HashMap<>();
        given.forEach((name, array) -> {
            NamedArray known = declared.stream()
                    .filter(one -> one.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> NdArray.unfit("this system has no array " + name + ", only "
                            + declared.stream().filter(one -> one.isAt(point)).toList()));
            String axes = known.describe(point).replaceFirst(" = .*", "");
            // Code that serves any number of streams gives v a third axis even for one.
            boolean hasSpareAxis = known.isVector(point)
                    && array.shape().equals(List.of(count, known.rows().length(point), 1));
            List<Integer> shape = hasSpareAxis ? array.shapeOfEach() : shape(known);
            arrays.put(name, array.require(name, axes, count, shape, known.complex()));
        });
        return arrays;
    }

    private static Map<String, NdArray> checkedOwn(Map<String, NdArray> given, int count) {
        given.forEach((name, array) -> array.requireRows(name, count));
        return given;
    }

    private static int[] wholeNumbers(Message message, String name, int count) {
        return message.array(name).require(name, "", count, List.of(), false).rows().stream()
                .mapToInt(row -> {
                    if (!(row[0] >= 0 && row[0] == (int) row[0])) {
                        throw NdArray.unfit(name + " must be a whole number from 0 to 2³¹ − 1");
                    }
                    return (int) row[0];
                })
                .toArray();
    }

    private static Map<String, ZMatrixRMaj> matrices(Map<String, NdArray> arrays, int index) {
        Map<String, ZMatrixRMaj> matrices = new HashMap<>();
        ownArrays(arrays, index).forEach((name, array) -> {
            if (array.data().length > 0) {
                matrices.put(name, array.matrix());
            }
        });
        return matrices;
    }

    private static Map<String, OwnArray> ownArrays(Map<String, NdArray> arrays, int index) {
        Map<String, OwnArray> own = new HashMap<>();
        arrays.forEach((name, array) -> own.put(
                name,
                new OwnArray(array.shapeOfEach(), array.complex(), array.rows().get(index))));
        return own;
    }
}
