package org.implang.launcher.inspect;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.implang.checks.Warnings;
import org.implang.explain.output.Json;
import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.Status;
import org.implang.launcher.cli.UsageException;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Programs;
import org.implang.parser.Parser;
import org.implang.program.Resolver;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.LineMap;
import org.implang.syntax.Options;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxTree;

/** {@code imp check}: every error and warning of each program. */
public final class CheckCommand {
    private CheckCommand() {}

    public static int run(Invocation call, Console console) {
        boolean json = call.format().equals("json");
        Options options = call.options();
        int worst = Status.OK;
        for (Supplier<SourceText> reader : Programs.all(call, console)) {
            try {
                worst = Math.max(worst, check(reader.get(), options, json, console));
            } catch (UsageException unreadable) {
                console.error("imp: " + unreadable.getMessage());
                worst = Math.max(worst, Status.USAGE);
            }
        }
        return worst;
    }

    private static int check(SourceText text, Options asked, boolean json, Console console) {
        SyntaxTree program = Parser.parseWhatever(text, asked);
        List<Diagnostic> found = Warnings.orErrors(Resolver.resolve(text, program));
        if (json) {
            Json.writeLine(
                    Json.object(
                            "file",
                            text.name(),
                            "dialect",
                            program.dialect().id(),
                            "diagnostics",
                            found.stream().map(it -> toJson(it, text.lines())).toList()),
                    console.out());
        } else {
            console.reportAll(found, text);
        }
        return program.errors().isEmpty() ? Status.OK : Status.SYNTAX;
    }

    private static Map<String, Object> toJson(Diagnostic problem, LineMap lines) {
        Map<String, Object> json = Json.object(
                "severity",
                problem.is(ErrorKind.WARNING) ? "warning" : "error",
                "kind",
                problem.kind().label(),
                "message",
                problem.reason());
        json.putAll(Json.span(Objects.requireNonNullElse(problem.span(), Span.NONE), lines));
        json.put("hint", Optional.ofNullable(problem.hint()));
        json.put("fix", Optional.ofNullable(problem.fix()).map(fix -> {
            Map<String, Object> edit = Json.span(fix.span(), lines);
            edit.put("text", fix.text());
            return edit;
        }));
        return json;
    }
}
