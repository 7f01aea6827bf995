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
import org.implang.syntax.Command;
import org.implang.syntax.Contract;
import org.implang.syntax.Definition;
import org.implang.syntax.Derived;
import org.implang.syntax.Expr;
import org.implang.syntax.Item;
import org.implang.syntax.Rewriter;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxTree;
import org.implang.values.Integers;
import org.implang.verify.conditions.Cut;
import org.jspecify.annotations.Nullable;

/** The states that runs have had at each cut. A copy of the program prints them. */
public final class Samples {
    private static final int MOST = 500;

    /** Of one run and one cut: so many first visits, and then every tenth. */
    private static final int FIRST_VISITS = 12;

    private final List<Cut> cuts;
    private final Map<Cut, Cut.View> views;
    private final Map<Cut, Set<Map<String, Object>>> states = new HashMap<>();

    public Samples(Map<Cut, Cut.View> views) {
        this.views = views;
        this.cuts = List.copyOf(views.keySet());
    }

    /** In an order that mixes the runs. */
    public List<Map<String, Object>> at(Cut cut) {
        List<Map<String, Object>> all = new ArrayList<>(states.getOrDefault(cut, Set.of()));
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
                    Set<Map<String, Object>> seen = states.computeIfAbsent(cuts.get(index), _ -> new LinkedHashSet<>());
                    if ((visits[index]++ < FIRST_VISITS || visits[index] % 10 == 0)
                            && seen.size() < MOST
                            && line.length() < 2_000) {
                        Iterator<String> fields = List.of(line.split(" ; ", -1)).listIterator(1);
                        Map<String, Object> state = new LinkedHashMap<>();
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

    private Set<String> variables(Cut cut) {
        return Objects.requireNonNull(views.get(cut)).variables().keySet();
    }

    /** The copy. */
    SyntaxTree instrument(SyntaxTree program) {
        return SyntaxTree.of(
                        program.functions().stream().map(this::instrument).toList(),
                        block(program.commands(), null),
                        program.dialect())
                .under(program.options(), List.of());
    }

    private Definition instrument(Definition function) {
        List<Command> body = new ArrayList<>();
        Span start = function.span().madeUp();
        function.signature()
                .parameters()
                .forEach(it -> body.add(new Command.Assign(
                        new Expr.Variable(Contract.old(it.name()), start),
                        new Expr.Variable(it.name(), start),
                        start)));
        body.addAll(print(new Cut(Cut.Kind.ENTRY, function.span()), UnaryOperator.identity()));
        body.addAll(block(function.body(), function));
        if (!exit(function).isEmpty()
                && !variables(new Cut(Cut.Kind.EXIT, function.span())).contains(Contract.RESULT)) {
            body.addAll(exit(function));
        }
        return function.with(new Contract(
                function.contract().entry(), body, function.contract().exit()));
    }

    private List<Command> exit(Definition function) {
        return print(
                new Cut(Cut.Kind.EXIT, function.span()),
                name -> function.signature().parameters().stream()
                                .anyMatch(it -> it.name().equals(name) && !it.byReference())
                        ? Contract.old(name)
                        : name);
    }

    private List<Command> block(List<Command> commands, @Nullable Definition function) {
        List<Command> result = new ArrayList<>();
        for (Command command : commands) {
            switch (command) {
                case Derived derived -> result.addAll(block(derived.expansion(), function));
                case Command.Loop loop -> {
                    List<Command> head = print(new Cut(Cut.Kind.LOOP, loop.span()), UnaryOperator.identity());
                    result.add(new Command.Loop(
                            Stream.concat(loop.start().stream(), head.stream()).toList(),
                            loop.condition(),
                            Stream.concat(loop.step().stream(), head.stream()).toList(),
                            block(loop.body(), function),
                            loop.span()));
                }
                case Command.Print print ->
                    result.add(new Command.Print(
                            Stream.<Item>concat(
                                            Stream.of(new Item.Text("", print.span())), print.expressions().stream())
                                    .toList(),
                            print.span()));
                case Command.Return(Expr value, Span span)
                when value != null && function != null && !exit(function).isEmpty() -> {
                    Expr.Variable returned = new Expr.Variable(Contract.RESULT, span.madeUp());
                    result.add(new Command.Assign(returned, value, span));
                    result.addAll(exit(function));
                    result.add(new Command.Return(returned, span.madeUp()));
                }
                default ->
                    result.add(Rewriter.command(command, UnaryOperator.identity(), inner -> block(inner, function)));
            }
        }
        return result;
    }

    private List<Command> print(Cut cut, UnaryOperator<String> holder) {
        if (!views.containsKey(cut)) {
            return List.of();
        }
        Span span = cut.span().madeUp();
        List<Item> items = new ArrayList<>(List.of(new Item.Text("@" + cuts.indexOf(cut) + " ", span)));
        variables(cut)
                .forEach(name ->
                        items.addAll(List.of(new Item.Text(";", span), new Expr.Variable(holder.apply(name), span))));
        return List.of(new Command.Print(items, span));
    }
}
