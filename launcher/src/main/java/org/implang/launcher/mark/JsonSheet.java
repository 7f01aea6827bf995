package org.implang.launcher.mark;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.implang.explain.output.Json;
import org.implang.explain.output.Output;

/** An object for each file, on a line of its own. */
record JsonSheet(Output out) implements Sheet {
    @Override
    public void add(Mark mark) {
        Map<String, Object> json = Json.object("file", mark.file(), "passed", mark.passed());
        if (!mark.tests().isEmpty()) {
            json.put(
                    "tests",
                    mark.tests().stream()
                            .map(it -> Json.object("name", it.name(), "passed", it.failure() == null))
                            .toList());
        }
        Stream.of(mark.like(), mark.contract())
                .filter(Objects::nonNull)
                .forEach(it -> json.put(it.name(), it.verdict()));
        mark.firstFailure().ifPresent(failure -> {
            Map<String, Object> own = Json.object("message", failure.message());
            own.putAll(failure.details());
            json.put("failure", own);
        });
        Json.writeLine(json, out);
    }
}
