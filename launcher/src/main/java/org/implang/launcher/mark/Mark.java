package org.implang.launcher.mark;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What became of one file. A check that was not asked for has no entry. */
record Mark(
        String file,
        List<Entry> tests,
        @Nullable Entry like,
        @Nullable Entry contract) {
    /** One test or check. It has passed if it has no failure. */
    record Entry(String name, String verdict, @Nullable Failure failure) {}

    List<Entry> entries() {
        return Stream.of(tests.stream(), Stream.ofNullable(like), Stream.ofNullable(contract))
                .flatMap(it -> it)
                .toList();
    }

    Optional<Failure> firstFailure() {
        return entries().stream().flatMap(it -> Stream.ofNullable(it.failure)).findFirst();
    }

    boolean passed() {
        return firstFailure().isEmpty();
    }

    long testsPassed() {
        return tests.stream().filter(it -> it.failure == null).count();
    }
}
