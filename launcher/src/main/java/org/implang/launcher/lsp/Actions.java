package org.implang.launcher.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.implang.explain.output.Json;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.LineMap;
import org.implang.syntax.Span;

/** The code actions: the hints' fixes, and proving. */
final class Actions {
    /** Makes an edit, for a client that takes only commands as actions. */
    static final String APPLY = "imp.apply";

    private static final String QUICK_FIX = "quickfix";

    /** Of the protocol's kinds, this is the one for an action on a whole file. */
    private static final String VERIFY = "source.verify";

    static final List<String> KINDS = List.of(QUICK_FIX, VERIFY);

    private Actions() {}

    static List<Object> at(Document document, Field request, Client client) {
        Field only = request.get("context.only");
        List<Object> actions = new ArrayList<>();
        if (isWanted(QUICK_FIX, only)) {
            actions.addAll(fixes(document, request.get("range"), client));
        }
        if (isWanted(VERIFY, only) && document.parses()) {
            String title = "Verify this program";
            Object command = Verdicts.command(document, title);
            actions.add(
                    client.takesActionLiterals()
                            ? Json.object("title", title, "kind", VERIFY, "command", command)
                            : command);
        }
        return actions;
    }

    private static boolean isWanted(String kind, Field only) {
        return only.isAbsent()
                || only.items().stream()
                        .anyMatch(it -> it.text().isEmpty() || (kind + ".").startsWith(it.text() + "."));
    }

    /** For the problems on the lines of a range: a missing {@code ;} has no width to put a cursor in. */
    private static List<Object> fixes(Document document, Field range, Client client) {
        LineMap lines = document.text.lines();
        int first = lines.line(document.offset(range.get("start")));
        int last = lines.line(document.offset(range.get("end")));
        List<Object> actions = new ArrayList<>();
        for (Diagnostic problem : document.problems()) {
            Diagnostic.Fix fix = problem.fix();
            if (fix != null
                    && lines.line(problem.offset()) <= last
                    && lines.line(Objects.requireNonNullElse(problem.span(), Span.NONE)
                                    .end())
                            >= first) {
                String title = Objects.requireNonNullElse(problem.hint(), problem.reason());
                Object edit = document.changes(List.of(document.edit(fix.span(), fix.text())));
                actions.add(
                        client.takesActionLiterals()
                                ? Json.object(
                                        "title",
                                        title,
                                        "kind",
                                        QUICK_FIX,
                                        "isPreferred",
                                        true,
                                        "diagnostics",
                                        List.of(document.toJson(problem)),
                                        "edit",
                                        edit)
                                : Json.object(
                                        "title",
                                        title,
                                        "command",
                                        APPLY,
                                        "arguments",
                                        List.of(
                                                document.uri,
                                                document.version,
                                                fix.span().start(),
                                                fix.span().end(),
                                                fix.text())));
            }
        }
        return actions;
    }

    /** The edit that the arguments of {@link #APPLY} stand for. */
    static Object edit(Document document, List<Field> arguments) {
        if (arguments.size() != 5) {
            throw new Refusal(Refusal.INVALID_PARAMETERS, APPLY + " takes the arguments that its code action has");
        } else if (arguments.get(1).integer() != document.version) {
            throw new Refusal(Refusal.CONTENT_MODIFIED, "the text has changed since this fix was offered");
        }
        Span span = new Span(arguments.get(2).count(), arguments.get(3).count());
        return document.changes(List.of(document.edit(span, arguments.get(4).text())));
    }
}
