package org.implang.launcher.lsp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.implang.explain.output.Json;
import org.implang.launcher.cli.UsageException;
import org.implang.launcher.verify.Proofs;
import org.implang.launcher.verify.Repetition;
import org.implang.program.Program;
import org.implang.program.Resolver;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.LineMap;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.verify.Outlined;
import org.implang.verify.Report;
import org.implang.verify.runs.Counterexample;
import org.jspecify.annotations.Nullable;

/** Proves a document when the user asks, on a thread of its own, and shows the outcome in place. Nothing else ever runs a program. */
final class Verdicts {

    private static final long STACK = 1L << 28;
    private static final long MILLIS_TO_STOP = 3_000;

    private final Wire wire;
    private final Proofs proofs;
    private final Consumer<Document> publish;
    private volatile Client client = Client.PLAIN;
    private volatile @Nullable Proof latest;

    private record Proof(Document document, Object id, Thread worker) {}

    Verdicts(Wire wire, Proofs proofs, Consumer<Document> publish) {
        this.wire = wire;
        this.proofs = proofs;
        this.publish = publish;
    }

    void serve(Client editor) {
        client = editor;
    }

    /** Answers the request when it is done. A proof that is still running gives way. */
    void prove(Document document, Question question, Object id) {
        if (!document.parses()) {
            throw new Refusal(Refusal.FAILED, "mend the syntax errors first");
        }
        stop();
        Thread worker = Thread.ofPlatform().daemon().stackSize(STACK).start(() -> {
            try {
                // A text keeps the last column that it was asked for, so each thread needs its own.
                SourceText text = new SourceText(document.text.name(), document.text.text());
                Program program = Resolver.resolve(text, document.program.syntax());
                Outlined answer = question == Question.OUTLINE
                        ? proofs.outline(program, Map.of(), false, _ -> {})
                        : new Outlined(
                                proofs.prove(program, Map.of(), question == Question.TOTAL, _ -> {}), null, false);
                Report report = answer.report();
                if (Thread.interrupted()) {
                    throw new Proofs.Interrupted();
                }
                document.report = report;
                publish.accept(document);
                wire.tell(
                        "window/showMessage",
                        "type",
                        report.verdict() == Report.Verdict.PROVED ? 3 : 2,
                        "message",
                        text.name() + ": " + report.summary());
                refreshLenses();
                Map<String, Object> result = report.toJson(text);
                if (answer.outline() != null) {
                    result.put("outline", answer.outline().text());
                    show(answer.outline().text());
                }
                wire.send("id", id, "result", result);
            } catch (Proofs.Interrupted _) {
                wire.send("id", id, "error", new Refusal(Refusal.CANCELLED, "the proof has been stopped").toJson());
            } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
                wire.send(
                        "id",
                        id,
                        "error",
                        new Refusal(
                                        Refusal.FAILED,
                                        failure instanceof UsageException
                                                ? String.valueOf(failure.getMessage())
                                                : "the proof has failed: " + failure)
                                .toJson());
            }
        });
        latest = new Proof(document, id, worker);
    }

    /** An outline has none of the text's comments, so it opens beside the text, and does not replace it. */
    private void show(String outline) {
        try {
            Path file = Files.writeString(Files.createTempFile("outline", ".imp"), outline);
            file.toFile().deleteOnExit();
            if (client.showsDocuments()) {
                wire.ask("window/showDocument", Json.object("uri", file.toUri().toString(), "takeFocus", true));
            } else {
                wire.tell("window/showMessage", "type", 3, "message", "the outline is in " + file);
            }
        } catch (IOException failure) {
            throw new UsageException("the outline cannot be written: " + failure.getMessage());
        }
    }

    /** A version that has been edited or closed needs no proof, and its verdicts go. */
    void withdraw(@Nullable Document document) {
        Proof proof = latest;
        if (proof != null && proof.document() == document) {
            stop();
        }
        if (document != null && document.report != null) {
            refreshLenses();
        }
    }

    void cancel(Object id) {
        Proof proof = latest;
        if (proof != null && proof.id().equals(id)) {
            stop();
        }
    }

    private void refreshLenses() {
        if (client.refreshesLenses()) {
            wire.ask("workspace/codeLens/refresh", null);
        }
    }

    void stop() {
        Proof proof = latest;
        Thread running = proof == null ? null : proof.worker();
        try {
            if (running != null && running.isAlive()) {
                running.interrupt();
                proofs.console().interrupt();
                running.join(MILLIS_TO_STOP);
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    static Stream<Diagnostic> problems(Document document) {
        Report report = document.report;
        Counterexample example = report == null ? null : report.counterexample();
        if (example != null) {
            Diagnostic error = example.error();
            return Stream.of(new Diagnostic(
                    error.kind(),
                    "refuted: " + error.reason(),
                    "this run fails: " + Repetition.command(example, document.text),
                    error.span()));
        }
        return report == null ? Stream.empty() : Stream.concat(report.warnings().stream(), report.doubts().stream());
    }

    static Object lenses(Document document) {
        Report report = document.report;
        List<Object> lenses = new ArrayList<>();
        if (document.parses()) {
            lenses.add(lens(document, 0, report == null ? "Verify" : "Verify again (" + report.summary() + ")"));
        }
        if (report != null) {
            LineMap lines = document.text.lines();
            Map<Integer, Report.Verdict> worst = new TreeMap<>();
            report.findings()
                    .forEach(it -> worst.merge(
                            lines.line(it.obligation().span().start()),
                            it.verdict(),
                            BinaryOperator.maxBy(Comparator.naturalOrder())));
            worst.forEach((line, verdict) -> lenses.add(lens(document, lines.start(line), verdict.id())));
            report.inferred().forEach(it -> lenses.add(lens(document, it.place().start(), "inferred: " + it.text())));
        }
        return lenses;
    }

    private static Object lens(Document document, int offset, String title) {
        return Json.object(
                "range", document.range(new Span(offset, offset)), "command", Question.VERIFY.about(document, title));
    }
}
