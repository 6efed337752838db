package io.symbio.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileSystem;

/** A running {@link HdfsServer}, and a client of it. */
record Hdfs(Child server, FileSystem files) implements AutoCloseable {
    static Hdfs start(Path storage) throws Exception {
        List<Path> classPath = Arrays.stream(
                        System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> entry.endsWith("test-classes") || entry.contains("hadoop-client-minicluster"))
                .map(Path::of)
                .toList();
        List<String> serve = Commands.java(
                Commands.NEWEST_SPARK, classPath, "-XX:TieredStopAtLevel=1", HdfsServer.class.getName(), storage);
        Child server = new Child(serve, Map.of());
        try {
            server.awaitOutput(" now");
            Matcher address = Pattern.compile("Serving (\\S+) now").matcher(server.output());
            assertThat(address.find()).isTrue();
            return new Hdfs(server, FileSystem.get(URI.create(address.group(1)), Tables.CONF));
        } catch (Exception | AssertionError e) {
            server.close();
            throw e;
        }
    }

    String uri(String path) {
        return files.getUri() + path;
    }

    @Override
    public void close() throws IOException {
        try (server) {
            files.close();
        }
    }
}
