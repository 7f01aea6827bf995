package org.implang.verify.runs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.implang.explain.trace.Literals;
import org.implang.program.Derived;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Span;
import org.implang.values.integers.Integers;
import org.implang.verify.translation.Cut;
import org.jspecify.annotations.Nullable;

/** The states that runs have had at each cut. A copy of the program prints them. */
public final class Samples {
    private static final int MOST = 500;

    /** In each run, a cut is sampled at this many first visits, and then at every tenth. */
    private static final int FIRST_VISITS = 12;

    private final List<Cut> cuts;
    private final Map<Cut, Cut.View> views;
    private final Map<Cut, Set<Map<Symbol, Object>>> states = new HashMap<>();

    public Samples(Map<Cut, Cut.View> views) {
        this.views = views;
        this.cuts = List.copyOf(views.keySet());
    }

    /** The memories seen at a cut, with those of different runs interleaved. */
    public List<Map<Symbol, Object>> at(Cut cut) {
        List<Map<Symbol, Object>> all = new ArrayList<>(states.getOrDefault(cut, Set.of()));
        Collections.shuffle(all, new Random(0));
        return all;
    }

    /** Takes the states from what a run of the copy has printed. */
    void add(String output) {
        int[] visits = new int[cuts.size()];
        output.substring(0, output.lastIndexOf('\n') + 1)
                .lines()
                .filter(line -> line.startsWith("@"))
                .forEach(line -> {
                    int index = Integer.parseInt(line.substring(1, line.indexOf(' ')));
                    Set<Map<Symbol, Object>> seen = states.computeIfAbsent(cuts.get(index), _ -> new LinkedHashSet<>());
                    if ((visits[index]++ < FIRST_VISITS || visits[index] % 10 == 0)
                            && seen.size() < MOST
                            && line.length() < 2_000) {
                        Iterator<String> fields = List.of(line.split(" ; ", -1)).listIterator(1);
                        Map<Symbol, Object> state = new LinkedHashMap<>();
                        variables(cuts.get(index)).forEach(name -> state.put(name, value(fields.next())));
                        seen.add(state);
                    }
                });
    }

    private static Object value(String text) {
        return Character.isDigit(text.charAt(text.length() - 1))
                ? Integers.of(new BigInteger(text))
                : Literals.parse(text);
    }

    private Set<Symbol> variables(Cut cut) {
        return Objects.requireNonNull(views.get(cut)).variables().keySet();
    }

    /** A copy of the program that prints its variables at each cut. */
    Program instrument(Program program) {
        return program.with(
                program.functions().stream().map(this::instrument).toList(),
                block(program.top().body(), null));
    }

    private Subprogram instrument(Subprogram function) {
        List<Statement> body = new ArrayList<>();
        Span start = function.span().madeUp();
        function.parameters()
                .forEach(it -> body.add(new Statement.Assign(
                        new Expression.Variable(it.old(), start), new Expression.Variable(it, start), start)));
        body.addAll(print(new Cut(Cut.Kind.ENTRY, function.span()), UnaryOperator.identity()));
        body.addAll(block(function.body(), function));
        if (!exit(function).isEmpty()
                && !variables(new Cut(Cut.Kind.EXIT, function.span())).contains(Symbol.RESULT)) {
            body.addAll(exit(function));
        }
        return function.withBody(body);
    }

    private List<Statement> exit(Subprogram function) {
        return print(
                new Cut(Cut.Kind.EXIT, function.span()),
                name -> function.signature().parameters().stream()
                                .anyMatch(it -> Symbol.of(it).equals(name) && !it.byReference())
                        ? name.old()
                        : name);
    }

    private List<Statement> block(List<Statement> statements, @Nullable Subprogram function) {
        List<Statement> result = new ArrayList<>();
        for (Statement statement : statements) {
            switch (statement) {
                case Derived derived -> result.addAll(block(derived.expansion(), function));
                case Statement.Branching choice -> result.add(choice.withBlocks(inner -> block(inner, function)));
                case Statement.Loop loop -> {
                    List<Statement> head = print(new Cut(Cut.Kind.LOOP, loop.span()), UnaryOperator.identity());
                    result.addAll(head);
                    result.add(new Statement.Loop(
                            loop.condition(),
                            block(loop.body(), function),
                            Stream.concat(loop.step().stream(), head.stream()).toList(),
                            loop.span()));
                }
                // Without its texts, no line of the program's own can pass for a sample.
                case Statement.Print print ->
                    result.add(new Statement.Print(Map.of(0, ""), print.values(), print.span()));
                case Statement.Return(Expression value, Span span)
                when value != null && function != null && !exit(function).isEmpty() -> {
                    Expression.Variable returned = new Expression.Variable(Symbol.RESULT, span.madeUp());
                    result.add(new Statement.Assign(returned, value, span));
                    result.addAll(exit(function));
                    result.add(new Statement.Return(returned, span.madeUp()));
                }
                case Statement.Simple _ -> result.add(statement);
            }
        }
        return result;
    }

    private List<Statement> print(Cut cut, UnaryOperator<Symbol> holder) {
        if (!views.containsKey(cut)) {
            return List.of();
        }
        Span span = cut.span().madeUp();
        Map<Integer, String> texts = new HashMap<>(Map.of(0, "@" + cuts.indexOf(cut) + " "));
        List<Expression> values = new ArrayList<>();
        for (Symbol symbol : variables(cut)) {
            texts.put(texts.size() + values.size(), ";");
            values.add(new Expression.Variable(holder.apply(symbol), span));
        }
        return List.of(new Statement.Print(texts, values, span));
    }
}
