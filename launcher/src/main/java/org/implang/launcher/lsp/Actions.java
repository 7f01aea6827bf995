package org.implang.launcher.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.implang.explain.output.Json;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.LineMap;
import org.implang.syntax.Span;

/** The code actions: the hints' fixes, proving, and writing down what a proof has inferred. */
final class Actions {
    /** Makes an edit, for a client that takes only commands as actions. */
    static final String APPLY = "imp.apply";

    private static final String QUICK_FIX = "quickfix";

    /** Of the protocol's kinds, this is the one for an action on a whole file. */
    private static final String VERIFY = "source.verify";

    private static final String REWRITE = "refactor.rewrite";

    static final List<String> KINDS = List.of(QUICK_FIX, VERIFY, REWRITE);

    private Actions() {}

    static List<Object> at(Document document, Field request, Client client) {
        Field only = request.get("context.only");
        List<Object> actions = new ArrayList<>();
        if (isWanted(QUICK_FIX, only)) {
            actions.addAll(fixes(document, request.get("range"), client));
        }
        if (isWanted(VERIFY, only) && document.parses()) {
            for (Question question : Question.values()) {
                Object command = question.about(document, question.title());
                actions.add(
                        client.takesActionLiterals()
                                ? Json.object("title", question.title(), "kind", VERIFY, "command", command)
                                : command);
            }
        }
        if (isWanted(REWRITE, only)) {
            for (InferredClauses.Insertion it : InferredClauses.of(document)) {
                if (isOnLines(it.owner(), document, request.get("range"))) {
                    actions.add(
                            editing("Insert the inferred `" + it.clauses() + "`", REWRITE, it.fix(), document, client));
                }
            }
        }
        return actions;
    }

    private static boolean isWanted(String kind, Field only) {
        return only.isAbsent()
                || only.items().stream()
                        .anyMatch(it -> it.text().isEmpty() || (kind + ".").startsWith(it.text() + "."));
    }

    private static List<Object> fixes(Document document, Field range, Client client) {
        List<Object> actions = new ArrayList<>();
        for (Diagnostic problem : document.problems()) {
            Diagnostic.Fix fix = problem.fix();
            if (fix != null && isOnLines(Objects.requireNonNullElse(problem.span(), Span.NONE), document, range)) {
                Map<String, Object> action = editing(
                        Objects.requireNonNullElse(problem.hint(), problem.reason()), QUICK_FIX, fix, document, client);
                if (client.takesActionLiterals()) {
                    action.putAll(Json.object("isPreferred", true, "diagnostics", List.of(document.toJson(problem))));
                }
                actions.add(action);
            }
        }
        return actions;
    }

    /** Whole lines count, since a missing {@code ;} has no width to put a cursor in. */
    private static boolean isOnLines(Span span, Document document, Field range) {
        LineMap lines = document.text.lines();
        return lines.line(span.start()) <= lines.line(document.offset(range.get("end")))
                && lines.line(span.end()) >= lines.line(document.offset(range.get("start")));
    }

    private static Map<String, Object> editing(
            String title, String kind, Diagnostic.Fix fix, Document document, Client client) {
        return client.takesActionLiterals()
                ? Json.object(
                        "title",
                        title,
                        "kind",
                        kind,
                        "edit",
                        document.changes(List.of(document.edit(fix.span(), fix.text()))))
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
                                fix.text()));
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
