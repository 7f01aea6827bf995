package org.implang.explain.trace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.implang.analysis.Analysis;
import org.implang.explain.Subject;
import org.implang.syntax.Command;
import org.implang.syntax.Derived;
import org.implang.syntax.Printer;
import org.implang.syntax.Span;

/** Names a program's long loops W, W2 and so on, as trees do, so that a trace writes each out only once. */
record LoopNames(Printer printer, List<Map.Entry<String, String>> definitions) {
    private static final int SHORT = 24;
    private static final int DEFINITION = 600;

    /** The definitions come first, so a program with very many loops names only its first ones. */
    private static final int MOST = 30;

    static LoopNames of(Subject subject) {
        Analysis analysis = subject.setting().analysis();
        Printer plain = subject.printer();
        Map<Span, String> names = new HashMap<>();
        List<Command> loops = new ArrayList<>();
        Stream.concat(analysis.functions().values().stream(), Stream.of(analysis.top()))
                .forEach(scope -> collect(subject.setting().body(scope), loop -> {
                    if (names.size() < MOST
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

    private static void collect(List<Command> block, Consumer<Command> loops) {
        for (Command command : block) {
            if (command instanceof Command.Loop || command instanceof Derived.Repeat) {
                loops.accept(command);
            }
            (command instanceof Derived derived ? List.of(derived.body()) : command.blocks())
                    .forEach(inner -> collect(inner, loops));
        }
    }
}
