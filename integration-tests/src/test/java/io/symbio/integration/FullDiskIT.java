package io.symbio.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
@ExtendWith(CleanRun.class)
class FullDiskIT {
    @TempDir
    Path disk;

    @Test
    void aFullDiskAndThenAReadOnlyOneLeaveAFolderThatResumes() throws Exception {
        Process mount = new ProcessBuilder(Commands.words("mount", "-t", "tmpfs", "-o", "size=3m", "tmpfs", disk))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assumeTrue(mount.waitFor() == 0, "mounting a small disk needs root");
        try {
            Path out = disk.resolve("results");
            // The disk has room for these rows and their report, but not for the whole study.
            Child.run(Commands.runStudy(out, "--set", "realizations=15"), 0);
            assertThat(Child.run(Commands.runStudy(out), 1))
                    .contains(out.toString(), "No space left on device", "to resume")
                    .doesNotContain("\tat ");
            int kept = Tables.assertPartOfClean(out);
            assertThat(kept).isGreaterThanOrEqualTo(Tables.STUDY_ROWS / 10);

            remount("ro");
            assertThat(Child.run(Commands.runStudy(out), 1))
                    .contains(out.toString(), "Read-only file system")
                    .doesNotContain("\tat ");

            remount("rw,size=50m");
            Tables.assertResumed(out, kept, Child.run(Commands.runStudy(out), 0));
        } finally {
            Child.run(Commands.words("umount", disk), 0);
        }
    }

    private void remount(String options) throws Exception {
        Child.run(Commands.words("mount", "-o", "remount," + options, disk), 0);
    }
}
