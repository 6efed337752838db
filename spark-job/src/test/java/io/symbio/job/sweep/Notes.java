package io.symbio.job.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Keeps what runs tell their user. */
final class Notes implements Runner.Listener {
    final List<String> all = Collections.synchronizedList(new ArrayList<>());

    @Override
    public void note(String message) {
        all.add(message);
    }

    Runner.Options redoing(String... names) {
        return new Runner.Options(
                "local[2]", false, List.of(names), null, List.of(), Notes.class.getClassLoader(), this);
    }
}
