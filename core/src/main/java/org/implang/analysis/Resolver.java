package org.implang.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.implang.syntax.Builtin;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Derived;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** The pass that gives a scope its symbols. It follows the order in which commands run, and so also learns what is sure to be set where. */
final class Resolver {
    private final Scope scope;

    /** The symbols that are sure to be set, in the order in which they became so. A branch takes back its own. */
    private final List<Symbol> set = new ArrayList<>();

    /** Whether the point that has been reached lies behind a jump. */
    private boolean unreachable;

    /** Whether the loop that is being read has a {@code break}. */
    private boolean breaks;

    private Resolver(Scope scope) {
        this.scope = scope;
    }

    static Scope resolve(@Nullable Definition function, List<Command> body, Dialect dialect) {
        Resolver pass = new Resolver(new Scope(function, dialect));
        for (Signature.Parameter parameter : function == null
                ? List.<Signature.Parameter>of()
                : function.signature().parameters()) {
            pass.write(parameter.name(), parameter.span()).declared = parameter.type() != null;
        }
        pass.block(body);
        pass.scope.runsOffEnd = !pass.unreachable;
        if (pass.scope.hasElements) {
            Indices.mark(body, pass.scope);
            TinyElements.mark(body, pass.scope);
        }
        return pass.scope;
    }

    private void block(List<Command> commands) {
        for (Command command : commands) {
            switch (command) {
                case Command.Simple simple -> simple(simple);
                case Command.If choice -> choice(choice);
                case Command.Loop loop -> loop(loop);
                case Derived derived -> {
                    if (derived instanceof Derived.Let let) {
                        // The rules do not rename it.
                        scope.enter(let.variable().name());
                    }
                    block(derived.expansion());
                }
            }
        }
    }

    private void simple(Command.Simple command) {
        List<Expr.Place> targets = command.targets();
        boolean oneByOne = command instanceof Command.Read;
        scope.reads |= oneByOne;
        for (Expr expr : command.expressions()) {
            if (!(expr instanceof Expr.Variable variable)
                    || command instanceof Command.Change
                    || !isAmong(variable, targets)) {
                read(expr);
            } else if (oneByOne) {
                write(variable.name(), command.span());
            }
        }
        for (Expr.Place target : targets) {
            if (target instanceof Expr.Variable variable) {
                write(variable.name(), command.span()).declared |= command instanceof Command.Declaration;
            }
        }
        unreachable |= command instanceof Command.Jump;
        breaks |= command instanceof Command.Break;
    }

    @SuppressWarnings("ReferenceEquality") // trees that no text holds have equal spans everywhere
    private static boolean isAmong(Expr.Variable variable, List<Expr.Place> targets) {
        for (Expr.Place target : targets) {
            if (target == variable) {
                return true;
            }
        }
        return false;
    }

    private void choice(Command.If choice) {
        choice.expressions().forEach(this::read);
        Set<Symbol> common = null;
        for (List<Command> body : choice.blocks()) {
            Set<Symbol> own = branch(body);
            if (own != null && common != null) {
                common.retainAll(own);
            }
            common = common == null ? own : common;
        }
        unreachable |= common == null;
        Objects.requireNonNullElse(common, Set.<Symbol>of()).forEach(this::makeSure);
    }

    private void loop(Command.Loop loop) {
        scope.hasLoops = true;
        block(loop.start());
        read(loop.condition());
        boolean outer = breaks;
        breaks = false;
        branch(loop.body());
        // A `continue` may reach the step from anywhere in the body.
        branch(loop.step());
        unreachable |= !breaks && loop.condition() instanceof Expr.Truth truth && truth.value();
        breaks = outer;
    }

    /** Reads a block that may not run. Gives what it makes sure of, or null if it never gets to its end. */
    private @Nullable Set<Symbol> branch(List<Command> body) {
        boolean before = unreachable;
        int mark = set.size();
        block(body);
        List<Symbol> own = set.subList(mark, set.size());
        Set<Symbol> made = unreachable && !before ? null : new HashSet<>(own);
        own.forEach(symbol -> symbol.surelySet = false);
        own.clear();
        unreachable = before;
        return made;
    }

    private void read(Expr expr) {
        if (expr instanceof Expr.Variable variable) {
            Symbol symbol = scope.enter(variable.name());
            symbol.exposedRead = symbol.exposedRead == null && !symbol.surelySet ? variable.span() : symbol.exposedRead;
            return;
        } else if (expr instanceof Expr.Quantifier quantifier) {
            write(quantifier.name().name(), quantifier.span());
        } else if (expr instanceof Expr.Call call) {
            scope.makesCalls = true;
            scope.reads |= Builtin.named(call.name()) == Builtin.EOF || Builtin.named(call.name()) == Builtin.READ;
        }
        scope.hasElements |= expr instanceof Expr.Element;
        for (Expr part : expr.parts()) {
            read(part);
        }
    }

    private Symbol write(String name, Span place) {
        Symbol symbol = scope.enter(name);
        symbol.firstWrite = symbol.firstWrite == null ? place : symbol.firstWrite;
        makeSure(symbol);
        return symbol;
    }

    private void makeSure(Symbol symbol) {
        if (!symbol.surelySet) {
            symbol.surelySet = true;
            set.add(symbol);
        }
    }
}
