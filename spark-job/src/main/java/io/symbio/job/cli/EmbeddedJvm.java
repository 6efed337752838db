package io.symbio.job.cli;

import java.util.concurrent.locks.LockSupport;

/** What a JVM that {@code bin/symbio} started does before its command. Under spark-submit the JVM is Spark's. */
final class EmbeddedJvm {
    /** The status of a process that SIGTERM has ended. */
    private static final int TERMINATED = 143;

    private static final long WATCH_NANOS = 500_000_000;

    private EmbeddedJvm() {}

    static void prepare() {
        loadVectorApi();
        endWithParent();
    }

    /**
     * Loads the module as the JDK loads those of its own agents. With {@code --add-modules}, the JVM would warn of an
     * incubator module at each start, and would refuse to start where it lacks the module.
     */
    private static void loadVectorApi() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException absent) {
            // Plain loops give the same bits, and --version says which are in use.
        }
    }

    /**
     * The Python package names its process, so that a notebook's kernel that is killed leaves no run behind. A process
     * that has ended is no one's ancestor, even before its own parent has taken note.
     */
    private static void endWithParent() {
        Long parent = Long.getLong("symbio.parent");
        if (parent == null) {
            return;
        }
        Thread watch = new Thread(
                () -> {
                    while (descendsFrom(ProcessHandle.current(), parent)) {
                        LockSupport.parkNanos(WATCH_NANOS);
                    }
                    System.exit(TERMINATED);
                },
                "symbio-parent");
        watch.setDaemon(true);
        watch.start();
    }

    private static boolean descendsFrom(ProcessHandle process, long ancestor) {
        return process.parent()
                .filter(parent -> parent.pid() == ancestor || descendsFrom(parent, ancestor))
                .isPresent();
    }
}
