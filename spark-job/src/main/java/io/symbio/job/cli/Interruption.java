package io.symbio.job.cli;

/** Says what Ctrl-C or SIGTERM means for a run, in place of the errors of a Spark that is shutting down. */
final class Interruption {
    private final Console console;
    private final Thread hook;

    private Interruption(Console console) {
        this.console = console;
        this.hook = new Thread(this::announce, "symbio-interruption");
    }

    static Interruption watch(Console console) {
        Interruption interruption = new Interruption(console);
        Runtime.getRuntime().addShutdownHook(interruption.hook);
        return interruption;
    }

    void stopWatching() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            announce(); // Spark's own hook may have failed the run before ours got its turn
        }
    }

    private void announce() {
        console.lastNote("Interrupted. Finished work is stored; run again, without --overwrite, to continue.");
    }
}
