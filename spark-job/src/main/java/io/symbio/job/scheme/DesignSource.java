package io.symbio.job.scheme;

import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.api.Scheme;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.scheme.SchemeFailure;
import io.symbio.job.channelfile.DesignFile;
import io.symbio.job.channelfile.DesignReader;
import io.symbio.job.channelfile.DesignReader.StoredDesign;
import io.symbio.job.error.RunFailedException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** A scheme whose designs another program has stored: in one file for every point, or in a file for each. */
public final class DesignSource implements SchemeSource {
    private static final long serialVersionUID = 1;

    private final @Nullable DesignFile common;
    private final Map<Point, DesignFile> byPoint;

    private DesignSource(@Nullable DesignFile common, Map<Point, DesignFile> byPoint) {
        this.common = common;
        this.byPoint = byPoint;
    }

    public static DesignSource forEveryPoint(DesignFile file) {
        return new DesignSource(file, Map.of());
    }

    public static DesignSource forEachPoint(Map<Point, DesignFile> files) {
        return new DesignSource(null, files);
    }

    public DesignFile fileOf(Point point) {
        return common != null ? common : Objects.requireNonNull(byPoint.get(point));
    }

    @Override
    public Optional<String> hash() {
        return Optional.of(common != null ? common.contentHash() : "a file for each point");
    }

    @Override
    public Map<Point, String> hashesByPoint() {
        return byPoint.keySet().stream()
                .collect(Collectors.toMap(point -> point, point -> fileOf(point).contentHash()));
    }

    @Override
    public Opened<Scheme> open(long seed, Configuration conf) {
        return new OpenDesigns(conf);
    }

    /** Keeps the file of the latest point open. */
    private final class OpenDesigns implements Opened<Scheme> {
        private final Configuration conf;
        private @Nullable DesignReader reader;
        private @Nullable RunFailedException unreadable;

        OpenDesigns(Configuration conf) {
            this.conf = conf;
        }

        @Override
        public Scheme at(Point point) {
            if (reader == null || common == null) {
                close();
                reader = fileOf(point).open(conf);
            }
            DesignReader open = reader;
            return problem -> madeFor(read(open, problem.index()), problem);
        }

        /** A trial makes a failed row of any exception, but a file that cannot be read must fail the task. */
        @Override
        public void close() {
            if (reader != null) {
                reader.close();
            }
            if (unreadable != null) {
                throw unreadable;
            }
        }

        private StoredDesign read(DesignReader open, long realization) {
            try {
                return open.design(realization);
            } catch (RunFailedException e) {
                unreadable = e;
                throw e;
            }
        }
    }

    private static Design madeFor(StoredDesign stored, Problem problem) {
        if (!stored.mayBeFor(problem::channel)) {
            throw new SchemeFailure("by its channel_id, the stored design was made for another channel");
        }
        return stored.design();
    }
}
