package io.symbio.job.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The process behind a claim. It is all in the claim's name, so a claim cannot be half written.
 *
 * @param machine equal for two processes only if they are sure to see each other's ids; two containers or two users may not
 * @param started tells the process from a later one that was given the same id
 */
public record Owner(String host, String machine, long pid, long started) {
    private static final Pattern NAME = Pattern.compile("([\\w.-]+)_([0-9a-f]+)_(\\d{1,18})_(\\d{1,18})_[0-9a-f]+");
    private static final Path PROC = Path.of("/proc");
    private static final boolean LINUX = Files.exists(PROC.resolve("self/stat"));
    private static final int MAX_HOST_LENGTH = 64;

    /** Where the start time stands in /proc/PID/stat, counted from the state. */
    private static final int START_TIME_FIELD = 19;

    public static Owner current() {
        String host;
        String machine;
        try {
            host = LINUX
                    ? Files.readString(PROC.resolve("sys/kernel/hostname")).strip()
                    : InetAddress.getLocalHost().getHostName();
            machine = LINUX
                    ? Files.readString(PROC.resolve("sys/kernel/random/boot_id"))
                            + Files.readSymbolicLink(PROC.resolve("self/ns/pid"))
                    : "";
        } catch (IOException e) {
            // No other run takes this for its own machine, so only the heartbeat counts.
            host = "unknown";
            machine = Folder.uniqueName();
        }
        long pid = ProcessHandle.current().pid();
        String plainHost = host.replaceAll("[^\\w.-]", "-");
        return new Owner(
                plainHost.isEmpty() ? "unknown" : plainHost.substring(0, Math.min(host.length(), MAX_HOST_LENGTH)),
                Long.toHexString(
                        UUID.nameUUIDFromBytes((host + machine + System.getProperty("user.name")).getBytes(UTF_8))
                                .getMostSignificantBits()),
                pid,
                startOf(pid).orElse(0L));
    }

    static Optional<Owner> ofClaim(String name) {
        Matcher parts = NAME.matcher(name);
        return parts.matches()
                ? Optional.of(new Owner(
                        parts.group(1), parts.group(2), Long.parseLong(parts.group(3)), Long.parseLong(parts.group(4))))
                : Optional.empty();
    }

    /** Returns whether a name from {@link #newClaimName} is that of a process of this machine which has ended. */
    public static boolean hasEnded(String name) {
        return ofClaim(name)
                .filter(owner -> owner.machine.equals(current().machine) && !owner.isRunning())
                .isPresent();
    }

    public String newClaimName() {
        return host + "_" + machine + "_" + pid + "_" + started + "_" + Folder.uniqueName();
    }

    /** Means something only on the owner's own machine. */
    boolean isRunning() {
        return startOf(pid).equals(Optional.of(started));
    }

    /** Returns nothing for a process that has ended, even if its parent has not yet collected it. */
    private static Optional<Long> startOf(long pid) {
        if (!LINUX) {
            return ProcessHandle.of(pid).flatMap(p -> p.info().startInstant()).map(Instant::toEpochMilli);
        }
        try {
            String stat = Files.readString(PROC.resolve(pid + "/stat"), ISO_8859_1);
            String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
            return "ZX".contains(fields[0]) ? Optional.empty() : Optional.of(Long.parseLong(fields[START_TIME_FIELD]));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
