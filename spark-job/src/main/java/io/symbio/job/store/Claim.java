package io.symbio.job.store;

import io.symbio.job.error.BadInputException;
import io.symbio.job.error.RunFailedException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;

/**
 * One run's sole right to write in a folder.
 *
 * <p>A run first posts its claim and then looks for others, so of two that start together at least one gives way. A
 * claim from this machine is dead when its process is; one from elsewhere, when its heartbeat has stopped for a lease.
 * Taking over deletes the old claim and then its drafts. So an owner that was only asleep either finds its claim gone,
 * or finds no draft to rename.
 */
public final class Claim implements AutoCloseable {
    private static final Duration LEASE = Duration.ofSeconds(60);
    private static final int BEATS_IN_A_LEASE = 20;
    private static final String CLAIM = ".claim";
    private static final String BEAT = ".beat";

    private final Folder folder;
    private final String name;
    private final long leaseMillis;
    private final CountDownLatch released = new CountDownLatch(1);
    private final Thread heart = new Thread(this::beat, "symbio-heartbeat");

    private Claim(Folder folder, String name, Duration lease) {
        this.folder = folder;
        this.name = name;
        leaseMillis = lease.toMillis();
    }

    /**
     * Claims a folder, creating it if need be, and clears away what dead runs left.
     *
     * @throws BadInputException if a live run holds it
     */
    public static Claim take(Folder folder, Consumer<String> notes) {
        return take(folder, Owner.current(), LEASE, notes);
    }

    static Claim take(Folder folder, Owner self, Duration lease, Consumer<String> notes) {
        Claim claim = new Claim(folder, self.newClaimName(), lease);
        try {
            folder.write(file(claim.name, CLAIM), false, out -> {});
            claim.heart.setDaemon(true);
            claim.heart.start();
            claim.displaceOthers(self, notes);
            return claim;
        } catch (RuntimeException e) {
            claim.close();
            throw e;
        }
    }

    /** Returns the sub-folder where this run's tasks write. */
    public String drafts() {
        return file(name, "");
    }

    /** Must come after a draft is written and before it is renamed. */
    public void requireHeld() {
        if (!isHeld()) {
            throw new RunFailedException(
                    "this run has lost its claim on " + folder + ": another run took it over, or it was deleted");
        }
    }

    public boolean isHeld() {
        return folder.exists(file(name, CLAIM));
    }

    @Override
    public void close() {
        released.countDown();
        try {
            heart.join(leaseMillis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        folder.discard(drafts());
        folder.discard(file(name, BEAT));
        folder.discard(file(name, CLAIM));
        folder.removeIfEmpty(Folder.WORK);
    }

    private void displaceOthers(Owner self, Consumer<String> notes) {
        for (String entry : folder.list(Folder.WORK)) {
            if (entry.endsWith(CLAIM) && !entry.startsWith(name)) {
                String other = entry.substring(0, entry.length() - CLAIM.length());
                Owner.ofClaim(other).ifPresent(owner -> {
                    if (owner.machine().equals(self.machine()) ? owner.isRunning() : isBeating(other, owner, notes)) {
                        throw new BadInputException(folder + " is in use by another run (process " + owner.pid()
                                + " on " + owner.host() + "). Wait for it, stop it, or choose another --out.");
                    }
                    folder.delete(file(other, CLAIM));
                });
            }
        }
        // A claim posted since then belongs to a run that is about to see ours and give way.
        folder.list(Folder.WORK).stream()
                .filter(entry -> !entry.startsWith(name) && !entry.endsWith(CLAIM))
                .forEach(entry -> folder.discard(file(entry, "")));
    }

    /** Compares the file system's own time stamps, so the two hosts' clocks need not agree. */
    private boolean isBeating(String other, Owner owner, Consumer<String> notes) {
        long last = lastSign(other);
        long wait = Math.min(leaseMillis, leaseMillis - (lastSign(name) - last));
        if (wait > 0) {
            notes.accept("A run on " + owner.host() + " has claimed " + folder + ". Waiting up to "
                    + (wait + 999) / 1000 + " s to see whether it is alive.");
        }
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(wait);
        while (end - System.nanoTime() > 0 && folder.exists(file(other, CLAIM))) {
            if (lastSign(other) > last) {
                return true;
            }
            if (!pause(leaseMillis / BEATS_IN_A_LEASE / 4)) {
                throw new RunFailedException("interrupted while waiting for " + folder);
            }
        }
        return false;
    }

    private long lastSign(String claim) {
        return folder.status(file(claim, BEAT))
                .or(() -> folder.status(file(claim, CLAIM)))
                .map(FileStatus::getModificationTime)
                .orElse(0L);
    }

    private void beat() {
        while (pause(leaseMillis / BEATS_IN_A_LEASE)) {
            try {
                if (isHeld()) {
                    folder.write(file(name, BEAT), false, out -> out.write('\n'));
                }
            } catch (RunFailedException e) {
                // The next beat may get through. If the fault lasts, the run's own writes report it.
            }
        }
    }

    /** Returns whether the whole time passed with the claim still wanted. */
    private boolean pause(long millis) {
        try {
            return !released.await(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private static String file(String claim, String suffix) {
        return Folder.WORK + "/" + claim + suffix;
    }
}
