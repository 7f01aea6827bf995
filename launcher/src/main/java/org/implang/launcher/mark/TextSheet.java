package org.implang.launcher.mark;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.explain.output.Output;
import org.implang.explain.output.Text;
import org.jspecify.annotations.Nullable;

/** A row for each file, with its first failure under it. */
final class TextSheet implements Sheet {
    private static final int WIDEST_NAME = 48;

    private final Output out;
    private final int width;
    private int files;
    private int passed;

    TextSheet(Assignment assignment, List<String> names, Output out) {
        this.out = out;
        this.width = Math.clamp(
                names.stream()
                        .mapToInt(it -> Text.width(Text.printable(it)))
                        .max()
                        .orElse(0),
                "file".length(),
                WIDEST_NAME);
        out.println(out.style()
                .dim(row(
                        "file",
                        "result",
                        assignment.tests().isEmpty() ? null : "tests",
                        assignment.model() == null ? null : "like",
                        assignment.contract() == null ? null : "contract")));
    }

    private String row(
            String file, String result, @Nullable String tests, @Nullable String like, @Nullable String contract) {
        return (Text.padRight(Text.printable(file), width) + "  " + result
                        + Stream.of(tests, like, contract)
                                .filter(Objects::nonNull)
                                .map(it -> "  " + Text.padRight(it, "different".length()))
                                .collect(Collectors.joining()))
                .stripTrailing();
    }

    @Override
    public void add(Mark mark) {
        files++;
        passed += mark.passed() ? 1 : 0;
        out.println(row(
                mark.file(),
                mark.passed() ? out.style().changed("passed") : out.style().error("FAILED"),
                mark.tests().isEmpty()
                        ? null
                        : mark.testsPassed() + "/" + mark.tests().size(),
                mark.like() == null ? null : mark.like().verdict(),
                mark.contract() == null ? null : mark.contract().verdict()));
        mark.firstFailure()
                .ifPresent(failure -> failure.lines().forEach(line -> out.println("  " + Text.printable(line))));
    }

    @Override
    public void end() {
        out.println(passed + " of " + files + (files == 1 ? " file passes." : " files pass."));
    }
}
