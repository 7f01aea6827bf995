package org.implang.program;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.implang.syntax.Builtin;
import org.implang.syntax.Dialect;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Finds the variables of a scope, and which of them are sure to have a value where. It follows the order in which statements run. */
final class DefiniteAssignment {
    private final Scope scope;

    /** The variables that are sure to be set, in the order in which they became so. A branch takes its own back when it ends. */
    private final List<Scope.Usage> set = new ArrayList<>();

    /** Whether the point that has been reached lies behind a jump. */
    private boolean unreachable;

    /** Whether the loop that is being read has a {@code break}. */
    private boolean breaks;

    private DefiniteAssignment(Scope scope) {
        this.scope = scope;
    }

    static Scope scopeOf(@Nullable Subprogram function, List<Statement> body, Dialect dialect) {
        DefiniteAssignment pass = new DefiniteAssignment(new Scope(function, body, dialect));
        if (function != null) {
            function.signature()
                    .parameters()
                    .forEach(it -> pass.write(Symbol.of(it), it.span()).isTypedParameter = it.type() != null);
        }
        pass.block(body);
        pass.scope.runsOffEnd = !pass.unreachable;
        return pass.scope;
    }

    private void block(List<Statement> statements) {
        for (Statement statement : statements) {
            switch (statement) {
                case Statement.Simple simple -> simple(simple);
                case Statement.Branching choice -> choice(choice);
                case Derived.Parallel parallel -> parallel(parallel);
                case Statement.Loop loop -> loop(loop);
                case Derived derived -> block(derived.expansion());
            }
        }
    }

    private void simple(Statement.Simple statement) {
        if (statement instanceof Statement.Read read) {
            scope.readsInput = true;
            // Each place is set before the indices of the next are evaluated.
            for (Expression.Place place : read.places()) {
                readArrayOf(place);
                place.indices().forEach(this::read);
                assign(place, read);
            }
            return;
        }
        List<Expression.Place> targets = statement.targets();
        targets.forEach(this::readArrayOf);
        statement.operands().forEach(this::read);
        targets.forEach(target -> assign(target, statement));
        scope.chooses |= statement instanceof Statement.Havoc;
        unreachable |= statement instanceof Statement.Jump;
        breaks |= statement instanceof Statement.Break;
    }

    private void readArrayOf(Expression.Place target) {
        if (target instanceof Expression.Element) {
            read(target.variable());
        }
    }

    private void assign(Expression.Place target, Statement by) {
        if (target instanceof Expression.Variable) {
            write(target.symbol(), by.span()).hasDeclaration |=
                    by instanceof Statement.Declare || by instanceof Statement.DeclareArray;
        }
    }

    /** A branch is sure only of what it has set itself. The scheduler's loop would hide even that, so it adds nothing but its variables. */
    private void parallel(Derived.Parallel parallel) {
        scope.interleaves = true;
        List<@Nullable Set<Scope.Usage>> made = new ArrayList<>();
        parallel.branches().forEach(it -> made.add(branch(it.body())));
        unreachable |= made.contains(null);
        for (Set<Scope.Usage> usages : made) {
            if (usages != null) {
                usages.forEach(this::makeSure);
            }
        }
        scope.hasLoops = true;
        Statement.walkExpressions(parallel.expansion(), part -> {
            if (part instanceof Expression.Variable variable) {
                scope.enter(variable.symbol());
            }
        });
    }

    private void choice(Statement.Branching choice) {
        scope.chooses |= choice instanceof Statement.Choice;
        choice.operands().forEach(this::read);
        Set<Scope.Usage> common = null;
        List<List<Statement>> blocks = choice.blocks();
        boolean takesAnArm =
                choice instanceof Statement.Choice && choice.otherwise().isEmpty();
        for (List<Statement> body : takesAnArm ? blocks.subList(0, blocks.size() - 1) : blocks) {
            Set<Scope.Usage> own = branch(body);
            if (own != null && common != null) {
                common.retainAll(own);
            }
            common = common == null ? own : common;
        }
        unreachable |= common == null;
        Objects.requireNonNullElse(common, Set.<Scope.Usage>of()).forEach(this::makeSure);
    }

    private void loop(Statement.Loop loop) {
        scope.hasLoops = true;
        read(loop.condition());
        boolean outer = breaks;
        breaks = false;
        branch(loop.body());
        // A `continue` may reach the step from anywhere in the body.
        branch(loop.step());
        unreachable |= !breaks && loop.condition() instanceof Expression.Truth truth && truth.value();
        breaks = outer;
    }

    /** Reads a block that may not run. Gives what it makes sure of, or null if it never gets to its end. */
    private @Nullable Set<Scope.Usage> branch(List<Statement> body) {
        boolean before = unreachable;
        int mark = set.size();
        block(body);
        List<Scope.Usage> own = set.subList(mark, set.size());
        Set<Scope.Usage> made = unreachable && !before ? null : new HashSet<>(own);
        own.forEach(usage -> usage.isSurelySet = false);
        own.clear();
        unreachable = before;
        return made;
    }

    private void read(Expression expression) {
        if (expression instanceof Expression.Variable variable) {
            Scope.Usage usage = scope.enter(variable.symbol());
            usage.exposedRead = usage.exposedRead == null && !usage.isSurelySet ? variable.span() : usage.exposedRead;
            return;
        } else if (expression instanceof Expression.Quantifier quantifier) {
            write(quantifier.variable().symbol(), quantifier.span());
        } else if (expression instanceof Expression.Call call) {
            scope.makesCalls = true;
            scope.readsInput |= call.builtin() == Builtin.EOF || call.builtin() == Builtin.READ;
        }
        for (Expression part : expression.parts()) {
            read(part);
        }
    }

    private Scope.Usage write(Symbol symbol, Span place) {
        Scope.Usage usage = scope.enter(symbol);
        usage.firstWrite = usage.firstWrite == null ? place : usage.firstWrite;
        makeSure(usage);
        return usage;
    }

    private void makeSure(Scope.Usage usage) {
        if (!usage.isSurelySet) {
            usage.isSurelySet = true;
            set.add(usage);
        }
    }
}
