package io.symbio.job.store;

import io.symbio.internal.parameter.Point;
import io.symbio.job.study.PointId;
import io.symbio.job.study.Stopping;
import io.symbio.job.study.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The rows that a study may read.
 *
 * @param points by id, in the study's order
 * @param realizations the most that a point can come to
 */
public record NeededRows(Map<String, Point> points, List<String> schemes, long realizations) {
    public static NeededRows of(Study study) {
        Map<String, Point> points = new LinkedHashMap<>();
        study.points().forEach(point -> points.put(PointId.of(point), point));
        return new NeededRows(
                points,
                study.schemes(),
                study.stopping().map(Stopping::maxRealizations).orElse(study.realizations()));
    }

    public Point point(String id) {
        return Objects.requireNonNull(points.get(id));
    }

    /** Returns whether some of a scheme's rows in a block are among them. */
    public boolean includesSomeOf(Block block, String scheme) {
        return block.from() < realizations
                && points.containsKey(block.pointId())
                && schemes.contains(scheme)
                && block.schemes().contains(scheme);
    }
}
