package org.implang.explain.trace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.implang.explain.Subject;
import org.implang.program.Program;
import org.implang.program.Unparser;
import org.implang.syntax.Command;
import org.implang.syntax.Printer;
import org.implang.syntax.Span;

/** Names a program's long loops W, W2 and so on, as trees do, so that a trace writes each out only once. */
record LoopNames(Printer printer, List<Map.Entry<String, String>> definitions) {
    private static final int SHORT = 24;
    private static final int DEFINITION = 600;

    /** The definitions come first, so a program with very many loops names only its first ones. */
    private static final int MOST = 30;

    static LoopNames of(Subject subject) {
        Program program = subject.setting().program();
        Printer plain = subject.printer();
        Map<Span, String> names = new HashMap<>();
        List<Command> loops = new ArrayList<>();
        program.scopes()
                .forEach(scope ->
                        Command.walk(Unparser.AS_WRITTEN.block(subject.setting().body(scope)), loop -> {
                            if (loop.isLoop()
                                    && names.size() < MOST
                                    && plain.line(List.of(loop), SHORT + 1).length() > SHORT
                                    && names.putIfAbsent(loop.span(), names.isEmpty() ? "W" : "W" + (names.size() + 1))
                                            == null) {
                                loops.add(loop);
                            }
                        }));
        return new LoopNames(
                plain.abbreviating(names),
                loops.stream()
                        .map(loop -> {
                            Map<Span, String> others = new HashMap<>(names);
                            return Map.entry(
                                    Objects.requireNonNull(others.remove(loop.span())),
                                    plain.abbreviating(others).line(List.of(loop), DEFINITION));
                        })
                        .toList());
    }
}
