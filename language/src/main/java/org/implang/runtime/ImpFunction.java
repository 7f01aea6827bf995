package org.implang.runtime;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.RootCallTarget;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.implang.operations.Operators;
import org.implang.syntax.Signature;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/**
 * A function that a context can call.
 *
 * <p><b>The calling convention.</b> The target's arguments are the {@link Run}, and then
 * one for each parameter. The caller has checked them against the signature, and is a holder of each on the callee's behalf. The callee
 * releases its variables when it returns, and gives a value, or {@link Nothing}. If that is an array, it is held for the caller. A small result is {@link Staged} in
 * the run, as are the steps left. A recursive function may be called with the run {@linkplain Stage#alone alone}, and all its arguments
 * staged too.
 *
 * <p>The callee does not release a parameter that it {@linkplain #borrows borrows}. The caller does, after the call. If the argument is
 * a borrowed parameter of the caller's own, it is held already, and neither counts it. Nor does a call that passes only arrays which are
 * borrowed and have a holder.
 *
 * <p>The last value of a {@code &} parameter goes back to the caller, still held, also after an error. If the argument is a {@link
 * Reference}, it goes there. To save that allocation, two kinds of argument are passed bare: a staged integer, which is null in the array and is staged again at the
 * end, and an array that the parameter takes over from its place. Any other last value then goes back by {@link Run#replaceArgument}.
 */
public final class ImpFunction {
    /** How many arguments come before the first parameter's. */
    public static final int FIRST_ARGUMENT = 1;

    private final FunctionName name;
    private final Signature signature;
    private final RootCallTarget target;
    private final Shape shape;
    private final boolean borrowsAny;

    @CompilationFinal(dimensions = 1)
    private final @Nullable Type[] types;

    @CompilationFinal(dimensions = 1)
    private final boolean[] borrowed;

    /** What a function calls, which says how much a call of it has to do. */
    public enum Shape {
        /** It calls nothing, so the depth of calls need not be counted for it. */
        LEAF,
        /** It calls only other functions. If they lead back to it, one of those is recursive. */
        CALLER,
        /** It calls itself, perhaps through others. Graal never inlines it. */
        RECURSIVE
    }

    /** The value of a {@code &} argument, on its way in and out. */
    public static final class Reference {
        private Object value;

        public Reference(Object value) {
            this.value = value;
        }

        public Object get() {
            return value;
        }

        public void set(Object last) {
            value = last;
        }
    }

    public ImpFunction(
            FunctionName name, Signature signature, RootCallTarget target, Shape shape, IntPredicate borrows) {
        this.shape = shape;
        this.borrowed = new boolean[signature.parameters().size()];
        IntStream.range(0, borrowed.length).forEach(i -> borrowed[i] = borrows.test(i));
        this.borrowsAny = IntStream.range(0, borrowed.length).anyMatch(borrows);
        this.name = name;
        this.signature = signature;
        this.target = target;
        this.types =
                signature.parameters().stream().map(Signature.Parameter::type).toArray(Type[]::new);
    }

    FunctionName name() {
        return name;
    }

    public Signature signature() {
        return signature;
    }

    public RootCallTarget target() {
        return target;
    }

    public Shape shape() {
        return shape;
    }

    public boolean borrowsAny() {
        return borrowsAny;
    }

    /** False also for a parameter that it does not have. */
    public boolean borrows(int parameter) {
        return parameter < borrowed.length && borrowed[parameter];
    }

    /** Null if the parameter has none. */
    public @Nullable Type typeOf(int parameter) {
        return types[parameter];
    }

    /** The argument as its parameter holds it, or a fault. */
    public Object conform(int parameter, Object argument) {
        Type type = types[parameter];
        return type == null
                ? argument
                : Operators.conform(signature.parameters().get(parameter).name(), type, argument);
    }
}
