package io.symbio.job.python;

import java.io.Serializable;
import java.util.List;

/**
 * What a worker is started with, on one machine.
 *
 * @param file or else, with no {@code .py}, the name of a module
 * @param path the folders and archives in which it looks for modules first
 */
record WorkerCommand(String interpreter, String file, String function, List<String> path) implements Serializable {
    boolean isModule() {
        return !file.endsWith(".py");
    }
}
