package org.implang.launcher.lsp;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.implang.parser.Parser;
import org.implang.parser.lexer.Piece;
import org.implang.syntax.Command;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxTree;
import org.implang.verify.Report;

/** Finds where in a text the clauses that a proof has inferred can be written. */
final class InferredClauses {
    private InferredClauses() {}

    /** An insertion, and the loop or function that it is for. */
    record Insertion(Span owner, String clauses, Diagnostic.Fix fix) {}

    /** Only {@code imp} and {@code while} have clauses, and only before a block or a {@code do}. */
    static List<Insertion> of(Document document) {
        Report report = document.report;
        SyntaxTree syntax = document.program.syntax();
        if (report == null || (syntax.dialect() != Dialect.IMP && syntax.dialect() != Dialect.WHILE)) {
            return List.of();
        }
        List<Piece> tokens = Parser.pieces(document.text, syntax).stream()
                .filter(Piece::isToken)
                .toList();
        Map<Span, String> byOwner = new LinkedHashMap<>();
        report.inferred().forEach(it -> byOwner.merge(it.place(), it.text(), (first, next) -> first + " " + next));
        List<Insertion> insertions = new ArrayList<>();
        byOwner.forEach((owner, clauses) -> opener(owner, syntax, tokens)
                .map(it -> it.span().start())
                .ifPresent(at -> {
                    String space = Character.isWhitespace(document.text.text().charAt(at - 1)) ? "" : " ";
                    insertions.add(
                            new Insertion(owner, clauses, new Diagnostic.Fix(new Span(at, at), space + clauses + " ")));
                }));
        return insertions;
    }

    private static Optional<Piece> opener(Span owner, SyntaxTree syntax, List<Piece> tokens) {
        if (syntax.functions().stream().anyMatch(it -> it.span().equals(owner))) {
            return tokens.stream()
                    .filter(it -> syntax.dialect() == Dialect.IMP && it.is("{") && owner.contains(it.span()))
                    .findFirst();
        }
        List<Command.Loop> loops = new ArrayList<>();
        syntax.bodies()
                .forEach(body -> Command.walk(body, command -> {
                    if (command instanceof Command.Loop loop && loop.span().equals(owner)) {
                        loops.add(loop);
                    }
                }));
        return loops.stream()
                .filter(it -> syntax.dialect() == Dialect.IMP || !it.isFor())
                .findFirst()
                .map(InferredClauses::endOfHeader)
                .flatMap(end -> tokens.stream()
                        .filter(it -> it.span().start() >= end && !it.is(")") && !it.is(";"))
                        .findFirst())
                .filter(it -> it.is("{") || it.is("do"));
    }

    private static int endOfHeader(Command.Loop loop) {
        return Stream.concat(loop.step().stream(), loop.clauses().stream())
                .map(it -> it.span().end())
                .reduce(loop.condition().span().end(), Math::max);
    }
}
