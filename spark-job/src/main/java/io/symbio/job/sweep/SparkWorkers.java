package io.symbio.job.sweep;

import io.symbio.job.error.BadInputException;
import io.symbio.job.error.RunFailedException;
import io.symbio.job.summary.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.ObjIntConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.collection.Iterator;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction1;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/**
 * Spark, started when it is first needed. It uses only what is binary compatible from Spark 3.5 on Scala 2.12 to Spark
 * 4 on Scala 2.13.
 */
final class SparkWorkers implements Workers, AutoCloseable {
    private final SparkConf settings;
    private final Configuration hadoop;
    private final Runner.Listener listener;
    private @Nullable JavaSparkContext context;

    /** A task's result; or, with the index {@link #END}, null or the job's failure. */
    private record Event(int index, @Nullable Object value) {
        static final int END = -1;
    }

    SparkWorkers(Runner.Options options, Configuration hadoop) {
        settings = SparkSettings.of(options);
        this.hadoop = hadoop;
        listener = options.listener();
    }

    /** YARN fails an application in cluster mode whose driver does not soon make a context. */
    void startIfRequired() {
        if (settings.get("spark.submit.deployMode", "client").equals("cluster")) {
            start();
        }
    }

    JavaSparkContext start() {
        if (context == null) {
            listener.stage("Starting Spark");
            try {
                context = new JavaSparkContext(settings);
            } catch (Exception e) { // Scala throws checked exceptions without declaring them
                String message = "Spark could not start on " + settings.get("spark.master") + ": " + firstLine(e);
                throw message.contains("Could not parse Master URL")
                        ? new BadInputException(message, e)
                        : new RunFailedException(message, e);
            }
        }
        return context;
    }

    /** Returns the empty string if Spark was not needed. */
    String version() {
        return context == null ? "" : context.version();
    }

    @Override
    public int parallelism() {
        return Math.max(start().defaultParallelism(), SparkSettings.requestedCores(settings));
    }

    @Override
    @SuppressWarnings("unchecked") // each result came from a Task<R>
    public <R> void run(List<? extends Task<R>> tasks, ObjIntConsumer<R> sink) {
        if (tasks.isEmpty()) {
            return;
        }
        BlockingQueue<Event> events = submit(new ArrayList<>(tasks));
        try {
            Event event = events.take();
            for (; event.index != Event.END; event = events.take()) {
                sink.accept((R) Objects.requireNonNull(event.value), event.index);
            }
            if (event.value instanceof Throwable failure) {
                throw explain(failure);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunFailedException("the run was interrupted", e);
        }
    }

    @Override
    public void close() {
        if (context != null) {
            context.stop();
        }
    }

    /** Spark reports one result for each task, however many attempts it made, and on its scheduler's thread. */
    private BlockingQueue<Event> submit(List<Task<?>> tasks) {
        JavaSparkContext spark = start();
        RDD<Task<?>> rdd = spark.parallelize(tasks, tasks.size()).rdd();
        BlockingQueue<Event> events = new LinkedBlockingQueue<>();
        AbstractFunction2<Object, Object, BoxedUnit> onResult = new AbstractFunction2<>() {
            @Override
            public BoxedUnit apply(Object index, Object result) {
                events.add(new Event((Integer) index, result));
                return BoxedUnit.UNIT;
            }
        };
        Thread job = new Thread(
                () -> {
                    try {
                        spark.sc().runJob(rdd, new RunTask(hadoop), onResult, ClassTag.AnyRef());
                        events.add(new Event(Event.END, null));
                    } catch (Throwable failure) {
                        events.add(new Event(Event.END, failure));
                    }
                },
                "symbio-job");
        job.setDaemon(true);
        job.start();
        return events;
    }

    private static RuntimeException explain(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof RunFailedException || cause instanceof BadInputException) {
                return (RuntimeException) cause;
            }
        }
        return new RunFailedException("Spark could not finish: " + firstLine(failure), failure);
    }

    private static String firstLine(Throwable failure) {
        return Objects.requireNonNullElse(failure.getMessage(), "")
                .lines()
                .findFirst()
                .orElse(failure.toString());
    }

    /** Runs a partition's only task, with the driver's Hadoop settings. */
    private static final class RunTask extends AbstractFunction1<Iterator<Task<?>>, Object> implements Serializable {
        private static final long serialVersionUID = 1;

        private final Map<String, String> hadoop = new HashMap<>();

        RunTask(Configuration conf) {
            conf.forEach(entry -> hadoop.put(entry.getKey(), entry.getValue()));
        }

        @Override
        public Object apply(Iterator<Task<?>> tasks) {
            Configuration conf = new Configuration(false);
            hadoop.forEach(conf::set);
            try {
                return tasks.next().run(conf);
            } catch (OutOfMemoryError e) {
                throw new RunFailedException("a task ran out of memory. Give Java a larger heap, or run fewer tasks "
                        + "at once, such as with --master local[1].");
            }
        }
    }
}
