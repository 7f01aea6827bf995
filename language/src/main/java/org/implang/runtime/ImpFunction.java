package org.implang.runtime;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.RootCallTarget;
import com.oracle.truffle.api.nodes.RootNode;
import org.implang.operations.Operators;
import org.implang.syntax.Signature;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/**
 * A function that a context can call.
 *
 * <p><b>The calling convention.</b> The target's arguments are the {@link Run} and then one for each parameter. The caller has checked
 * them against the signature, and is a holder of each on the callee's behalf. The callee releases its variables when it returns, and
 * gives a value that it does not hold, or {@link Nothing}. A small integer and the steps left travel in the run.
 *
 * <p>The last value of a {@code &} parameter goes back to the caller, still held, also after an error. If the argument is a {@link
 * Reference}, it goes there. An array that the parameter takes over from its place is passed bare, to save an allocation, and only a
 * value other than that array goes back, by {@link Run#replaceArgument}.
 */
public final class ImpFunction {
    /** How many arguments come before the first parameter's. */
    public static final int FIRST_ARGUMENT = 1;

    private final FunctionName name;
    private final Signature signature;
    private final RootCallTarget target;
    private final @Nullable RootNode baseCases;
    private final boolean makesCalls;
    private final Inlining inlining;

    @CompilationFinal(dimensions = 1)
    private final @Nullable Type[] types;

    /** Where the compiler may inline a function. */
    public enum Inlining {
        ANYWHERE,
        INTO_ITSELF,
        NEVER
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
            FunctionName name,
            Signature signature,
            RootCallTarget target,
            @Nullable RootNode baseCases,
            boolean makesCalls,
            Inlining inlining) {
        this.inlining = inlining;
        this.baseCases = baseCases;
        this.name = name;
        this.signature = signature;
        this.target = target;
        this.makesCalls = makesCalls;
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

    /** What a caller may try first, by the same convention. */
    public @Nullable RootNode baseCases() {
        return baseCases;
    }

    public Inlining inlining() {
        return inlining;
    }

    public boolean makesCalls() {
        return makesCalls;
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
