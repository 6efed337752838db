package io.symbio.job.scheme;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.xbean.asm9.ClassReader;
import org.apache.xbean.asm9.ClassWriter;
import org.apache.xbean.asm9.Opcodes;
import org.apache.xbean.asm9.commons.ClassRemapper;
import org.apache.xbean.asm9.commons.Remapper;

/**
 * Hashes a plug-in's class and each class in the same jar that it reaches, without their line numbers. So a comment,
 * rebuilding the jar, or adding another scheme leaves the hash as it is. The ASM is the one that Spark ships.
 */
final class ClassHash {
    /** Where a class file gives its version. */
    private static final int VERSION_OFFSET = 4;

    private ClassHash() {}

    /** @throws IllegalArgumentException if the code cannot be read */
    static String of(Class<?> type, ClassLoader loader) {
        String first = type.getName().replace('.', '/');
        String home = homeOf(first, loader);
        Map<String, String> classes = new TreeMap<>();
        Set<String> seen = new HashSet<>(Set.of(first));
        Deque<String> open = new ArrayDeque<>(seen);
        Remapper finder = new Remapper() {
            @Override
            public String map(String name) {
                if (seen.add(name)) {
                    open.add(name);
                }
                return name;
            }
        };
        while (!open.isEmpty()) {
            String name = open.pop();
            if (!home.isEmpty() && homeOf(name, loader).equals(home)) {
                ClassWriter bare = new ClassWriter(0);
                read(name, loader).accept(new ClassRemapper(bare, finder), ClassReader.SKIP_DEBUG);
                classes.put(name, DigestUtils.sha256Hex(bare.toByteArray()));
            }
        }
        return Source.CODE + HexFormat.of().formatHex(DigestUtils.sha256(classes.toString()), 0, 16);
    }

    private static ClassReader read(String name, ClassLoader loader) {
        try (InputStream in = loader.getResourceAsStream(name + ".class")) {
            // ASM refuses the version of a JDK that is newer than itself.
            return new ClassReader(ByteBuffer.wrap(in.readAllBytes())
                    .putInt(VERSION_OFFSET, Opcodes.V17)
                    .array());
        } catch (IOException e) {
            throw new IllegalArgumentException("the code of '" + name + "' cannot be read: " + e.getMessage(), e);
        }
    }

    /** Returns the jar or folder that a class comes from, or the empty string. */
    private static String homeOf(String name, ClassLoader loader) {
        URL url = loader.getResource(name + ".class");
        if (url == null) {
            return "";
        }
        String home = url.toString();
        for (int depth = name.split("/", -1).length; depth > 0; depth--) {
            home = home.substring(0, Math.max(0, home.lastIndexOf('/')));
        }
        return home;
    }
}
