package io.symbio.job.sweep;

import io.symbio.job.error.BadInputException;
import io.symbio.job.error.RunFailedException;
import io.symbio.job.store.Claim;
import io.symbio.job.summary.Workers;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.ObjIntConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/**
 * Spark, started when it is first needed. Where the user has set nothing of Spark's, short work does without it.
 * A context that the JVM has already is used instead, and left running. This
 * uses only what is binary compatible from Spark 3.5 on Scala 2.12 to Spark 4 on Scala 2.13.
 */
final class SparkWorkers implements Workers, AutoCloseable {
    /** Executors that start together register within about this time of one another. */
    private static final long JOINING_MILLIS = 2000;

    private static final long POLL_MILLIS = 100;

    /** Spark's start would add over a twentieth to work that is shorter than this. */
    private static final double SHORT_SECONDS = 60;

    private final Runner.Options options;
    private final Configuration hadoop;
    private final boolean isOptional;
    private volatile @Nullable JavaSparkContext context;
    private boolean ownsContext;
    private boolean executorsJoined;
    private boolean sharesFolder;

    /** A task's result; or, with the index {@link #END}, null or the job's failure. */
    private record JobEvent(int index, @Nullable Object value) {
        static final int END = -1;
    }

    SparkWorkers(Runner.Options options, Configuration hadoop) {
        this.options = options;
        this.hadoop = hadoop;
        isOptional = options.master() == null
                && !SparkSettings.areGiven()
                && (SparkHost.keepsContext() || !SparkHost.hasContext());
    }

    private synchronized JavaSparkContext start() {
        if (context == null) {
            SparkContext running = SparkHost.activeContext().orElse(null);
            boolean keeps = SparkHost.keepsContext();
            if (keeps && running != null && running.master().equals(master())) {
                context = JavaSparkContext.fromSparkContext(running);
                return context;
            }
            options.listener().stage("Starting Spark");
            if (running != null && !keeps) {
                context = join(running);
            } else {
                if (running != null) {
                    running.stop();
                }
                context = SparkHost.newContext(SparkSettings.of(options.master(), options.jars()));
                ownsContext = !keeps;
            }
        }
        return context;
    }

    /** Comes before any change to the folder, so that a mistyped master or an unshared folder costs no results. */
    void startFor(Claim claim) {
        if (!sharesFolder && !isOptional && !isLocal()) {
            SharingCheck.require(this, claim);
        }
        sharesFolder = true;
    }

    /** Returns workers for the tasks around the computation, such as the summary's. */
    Workers atHand() {
        return isOptional ? new ThreadWorkers(hadoop) : this;
    }

    /** Returns workers for a computation of about this cost. */
    Workers forWork(double coreSeconds) {
        Workers workers = atHand();
        return context == null && coreSeconds < SHORT_SECONDS * workers.parallelism() ? workers : this;
    }

    /** Returns workers for a small task whose result may depend on the machine. On this one they need no Spark. */
    Workers likeTheExecutors() {
        return isOptional || SparkSettings.isThisJvm(master()) ? Workers.inline(hadoop) : this;
    }

    private String master() {
        return SparkHost.activeContext()
                .filter(running -> !SparkHost.keepsContext())
                .map(SparkContext::master)
                .orElseGet(() -> SparkSettings.master(options.master(), new SparkConf()));
    }

    private JavaSparkContext join(SparkContext existing) {
        JavaSparkContext joined = JavaSparkContext.fromSparkContext(existing);
        if (options.master() != null && !options.master().equals(joined.master())) {
            options.listener().note("Spark is running already, on " + joined.master() + ", so --master is ignored.");
        }
        SparkSettings.jarsToShip(existing.getConf(), options.jars()).forEach(joined::addJar);
        return joined;
    }

    /** Returns whether tasks run in this JVM. */
    private boolean isLocal() {
        return start().isLocal();
    }

    /** Returns the empty string if Spark was not needed. */
    String version() {
        return context == null ? "" : context.version();
    }

    @Override
    public int parallelism() {
        JavaSparkContext spark = start();
        if (!executorsJoined && !isLocal()) {
            awaitExecutors(spark);
            executorsJoined = true;
        }
        return Math.max(spark.defaultParallelism(), SparkSettings.promisedCores(spark.getConf()));
    }

    @Override
    @SuppressWarnings("unchecked") // each result came from a Task<R>
    public <R> void run(List<? extends Task<R>> tasks, ObjIntConsumer<R> sink) {
        if (tasks.isEmpty()) {
            return;
        }
        String group = "symbio-" + UUID.randomUUID();
        BlockingQueue<JobEvent> events = submit(tasks, group);
        JobEvent event = new JobEvent(0, null);
        try {
            for (event = events.take(); event.index != JobEvent.END; event = events.take()) {
                sink.accept((R) TaskShipping.unpack((byte[]) Objects.requireNonNull(event.value)), event.index);
            }
            if (event.value instanceof Throwable failure) {
                throw explain(failure, "Spark");
            }
        } catch (InterruptedException e) {
            throw interrupted(e);
        } finally {
            if (event.index != JobEvent.END && !ownsContext) {
                start().cancelJobGroup(group);
            }
        }
    }

    @Override
    public void close() {
        if (context != null && ownsContext) {
            context.stop();
        }
    }

    /** A new context may have no executors yet. This waits for the first, and then for as long as more keep coming. */
    private void awaitExecutors(JavaSparkContext spark) {
        run(List.<Task<Boolean>>of(conf -> true), (answer, index) -> {});
        int limit = SparkSettings.mostCores(spark.getConf());
        int cores = spark.defaultParallelism();
        try {
            for (long quiet = 0; quiet < JOINING_MILLIS && cores < limit; quiet += POLL_MILLIS) {
                Thread.sleep(POLL_MILLIS);
                if (spark.defaultParallelism() > cores) {
                    cores = spark.defaultParallelism();
                    quiet = 0;
                }
            }
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    /** Spark reports one result for each task, however many attempts it made, and on its scheduler's thread. */
    private BlockingQueue<JobEvent> submit(List<? extends Task<?>> tasks, String group) {
        JavaSparkContext spark = start();
        RDD<byte[]> rdd = spark.parallelize(
                        tasks.stream().map(TaskShipping::pack).toList(), tasks.size())
                .rdd();
        BlockingQueue<JobEvent> events = new LinkedBlockingQueue<>();
        AbstractFunction2<Object, Object, BoxedUnit> onResult = new AbstractFunction2<>() {
            @Override
            public BoxedUnit apply(Object index, Object result) {
                events.add(new JobEvent((Integer) index, result));
                return BoxedUnit.UNIT;
            }
        };
        Thread job = new Thread(
                () -> {
                    try {
                        spark.setJobGroup(group, "Symbio");
                        spark.sc().runJob(rdd, new TaskShipping(hadoop), onResult, ClassTag.AnyRef());
                        events.add(new JobEvent(JobEvent.END, null));
                    } catch (Throwable failure) {
                        events.add(new JobEvent(JobEvent.END, failure));
                    }
                },
                "symbio-job");
        job.setDaemon(true);
        job.start();
        return events;
    }

    static RunFailedException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new RunFailedException("the run was interrupted", cause);
    }

    static RuntimeException explain(Throwable failure, String runner) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof RunFailedException || cause instanceof BadInputException) {
                return (RuntimeException) cause;
            }
        }
        return new RunFailedException(runner + " could not finish: " + SparkHost.firstLine(failure), failure);
    }
}
