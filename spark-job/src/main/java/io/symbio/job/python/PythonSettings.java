package io.symbio.job.python;

import java.io.File;
import java.io.Serializable;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;

/**
 * Spark's own settings for Python: which interpreter runs, and which files were sent along. spark-submit leaves them in
 * the driver's system properties, where they can be read before Spark starts.
 *
 * @param interpreter the executors', if the driver knows it
 * @param launchers the one that {@code bin/symbio} chose for the driver. An executor that has it uses it too.
 * @param pyFiles the entries of {@code --py-files}, as paths on the driver's machine
 */
record PythonSettings(
        @Nullable String interpreter, @Nullable String launchers, List<String> pyFiles) implements Serializable {
    /** Where YARN puts the {@code .py} files of {@code --py-files}, within a container's working directory. */
    private static final String YARN_PY_FILES = "__pyfiles__";

    static PythonSettings ofDriver() {
        return new PythonSettings(
                firstSet(System.getProperty("spark.pyspark.python"), System.getenv("PYSPARK_PYTHON"))
                        .orElse(null),
                null,
                paths("spark.submit.pyFiles"));
    }

    /** Returns these settings, given the interpreter that a command turned out to start. */
    PythonSettings knowing(WorkerCommand onDriver, String executable) {
        boolean isLaunchers = onDriver.interpreter().equals(System.getProperty("symbio.python"));
        return isLaunchers ? new PythonSettings(interpreter, executable, pyFiles) : this;
    }

    /** @throws IllegalArgumentException if there is no such file */
    WorkerCommand onDriver(File file, String function) {
        List<File> folders = new ArrayList<>();
        if (System.getProperty("spark.submit.deployMode") != null) {
            Stream.concat(pyFiles.stream(), paths("spark.files").stream())
                    .forEach(
                            path -> folders.add(new File(path).getAbsoluteFile().getParentFile()));
            folders.addAll(containerFolders());
        }
        File found = (file.isFile() || isModule(file) ? Optional.of(file) : find(file.getName(), folders))
                .orElseThrow(() -> new IllegalArgumentException(file + ": no such file" + whyNotSent()));
        String python = firstSet(
                        System.getProperty("spark.pyspark.driver.python"),
                        System.getProperty("spark.pyspark.python"),
                        System.getenv("PYSPARK_DRIVER_PYTHON"))
                .orElseGet(PythonSettings::usualInterpreter);
        return command(python, found, function, folders);
    }

    /** Returns the command for the thread that calls: the driver's own, or one for this task's executor. */
    WorkerCommand here(WorkerCommand onDriver) {
        if (TaskContext.get() == null) {
            return onDriver;
        }
        File original = new File(onDriver.file());
        File sent = new File(SparkFiles.getRootDirectory()).getAbsoluteFile();
        List<File> folders = new ArrayList<>(List.of(sent));
        if (System.getenv("CONTAINER_ID") != null) {
            folders.addAll(containerFolders());
        }
        File file = find(original.getName(), folders).orElse(original);
        String shared = launchers != null && new File(launchers).canExecute() ? launchers : null;
        String python = firstSet(interpreter, System.getenv("PYSPARK_PYTHON"), shared)
                .orElseGet(PythonSettings::usualInterpreter);
        // An environment from --archives is named by a relative path.
        File unpacked = new File(sent, python);
        WorkerCommand command = command(
                python.contains("/") && unpacked.isFile() ? unpacked.getPath() : python,
                file,
                onDriver.function(),
                folders);
        // What was not sent may lie on a shared file system, at the driver's paths.
        List<String> path = Stream.concat(command.path().stream(), onDriver.path().stream())
                .distinct()
                .filter(entry -> new File(entry).exists())
                .toList();
        return new WorkerCommand(command.interpreter(), command.file(), command.function(), path);
    }

    /** As in PySpark, a module of {@code --py-files} puts its folder on Python's path, and an archive itself. */
    private WorkerCommand command(String python, File file, String function, List<File> folders) {
        List<File> path = new ArrayList<>();
        if (!isModule(file)) {
            path.add(file.getAbsoluteFile().getParentFile());
        }
        for (String entry : pyFiles) {
            find(new File(entry).getName(), folders)
                    .ifPresent(found -> path.add(entry.endsWith(".py") ? found.getParentFile() : found));
        }
        return new WorkerCommand(
                python,
                isModule(file) ? file.getPath() : file.getAbsolutePath(),
                function,
                path.stream().map(File::getPath).distinct().toList());
    }

    private static boolean isModule(File file) {
        return !file.getName().endsWith(".py");
    }

    private static String whyNotSent() {
        return System.getProperty("spark.master", "").startsWith("spark://")
                        && "cluster".equals(System.getProperty("spark.submit.deployMode"))
                ? ". In standalone cluster mode Spark sends no --py-files, so it must be at one path on every worker"
                : "";
    }

    /** {@code bin/symbio} names its own choice in {@code symbio.python}. */
    private static String usualInterpreter() {
        return firstSet(System.getenv("PYSPARK_PYTHON"), System.getProperty("symbio.python"))
                .orElse("python3");
    }

    private static List<File> containerFolders() {
        return List.of(new File(YARN_PY_FILES).getAbsoluteFile(), new File("").getAbsoluteFile());
    }

    private static Optional<File> find(String name, List<File> folders) {
        return folders.stream()
                .map(folder -> new File(folder, name))
                .filter(File::isFile)
                .findFirst();
    }

    private static List<String> paths(String property) {
        return Arrays.stream(System.getProperty(property, "").split(","))
                .filter(entry -> !entry.isBlank())
                .map(PythonSettings::withoutScheme)
                .toList();
    }

    /** A file on another file system is known only by its name, which Spark's copy has. */
    private static String withoutScheme(String entry) {
        try {
            URI uri = new URI(entry);
            String path = Objects.requireNonNullElse(uri.getPath(), entry);
            boolean isHere = uri.getScheme() == null || List.of("file", "local").contains(uri.getScheme());
            return isHere ? path : new File(path).getName();
        } catch (URISyntaxException plainPath) {
            return entry;
        }
    }

    private static Optional<String> firstSet(@Nullable String... values) {
        for (String value : values) {
            if (value != null && !value.isBlank()) {
                return Optional.of(value);
            }
        }
        return Optional.empty();
    }
}
