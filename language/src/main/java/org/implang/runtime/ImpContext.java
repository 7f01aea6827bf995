package org.implang.runtime;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.nodes.Node;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.implang.ImpLanguage;
import org.implang.operations.Decisions;
import org.implang.operations.Input;
import org.jspecify.annotations.Nullable;

/**
 * All that one polyglot context keeps from one evaluation to the next. Truffle finds a context by the class of its language, so this is
 * the one class that points back to {@link ImpLanguage}.
 */
public final class ImpContext {
    public static final Class<? extends TruffleLanguage<?>> LANGUAGE_CLASS = ImpLanguage.class;

    private static final TruffleLanguage.LanguageReference<ImpLanguage> LANGUAGE =
            TruffleLanguage.LanguageReference.create(ImpLanguage.class);
    private static final TruffleLanguage.ContextReference<ImpContext> CONTEXT =
            TruffleLanguage.ContextReference.create(ImpLanguage.class);
    private final Memory memory = new Memory();

    /** By {@link FunctionName#id}. */
    private @Nullable ImpFunction[] functions = new ImpFunction[0];

    private TruffleLanguage.Env env;
    private Settings settings;
    private @Nullable OutputStream out;
    private @Nullable Input input;
    private @Nullable Decisions decisions;
    private @Nullable Run running;

    public ImpContext(TruffleLanguage.Env env, Settings settings) {
        this.env = env;
        this.settings = settings;
    }

    public static ImpContext of(@Nullable Node node) {
        return CONTEXT.get(node);
    }

    static EngineState engineOf(@Nullable Node node) {
        return LANGUAGE.get(node).engine();
    }

    public void patch(TruffleLanguage.Env newEnv, Settings newSettings) {
        this.env = newEnv;
        this.settings = newSettings;
    }

    public TruffleLanguage.Env env() {
        return env;
    }

    public Settings settings() {
        return settings;
    }

    /** While a program runs, this lacks the variables that it names. */
    Memory memory() {
        return memory;
    }

    /** Lets an action see and change the whole memory, also while a program is paused. */
    public <T extends @Nullable Object> T withMemory(Function<Memory, T> action) {
        if (running != null) {
            EngineState.of(null).noteDisturbance();
        }
        return visit(action);
    }

    public boolean hasVariable(String name) {
        return visit(whole -> whole.get(name) != null);
    }

    <T extends @Nullable Object> T visit(Function<Memory, T> action) {
        TopLevel top = running == null ? null : running.topIfAny();
        return top != null && top.memory() == memory ? Frames.withMemory(top.frame(), action) : action.apply(memory);
    }

    /** Gives the run that was going on before. */
    @Nullable
    Run enter(@Nullable Run run) {
        Run outer = running;
        running = run;
        return outer;
    }

    OutputStream out() {
        if (out == null) {
            out = env.out();
        }
        return out;
    }

    public Input input() {
        if (env.in() instanceof Input.Owner owner) {
            return owner.input();
        } else if (input == null) {
            input = Input.of(env.in());
        }
        return input;
    }

    /** One sequence serves all the evaluations of a context, so that the same text may choose otherwise the next time. */
    Decisions decisions() {
        Decisions given = env.in() instanceof Decisions.Owner owner ? owner.decisions() : null;
        if (given != null) {
            return given;
        } else if (decisions == null) {
            decisions = new Decisions(settings.choices(), 0);
        }
        return decisions;
    }

    @Nullable
    ImpFunction function(int id) {
        @Nullable ImpFunction[] table = functions;
        return id < table.length ? table[id] : null;
    }

    public Map<String, ImpFunction> functions() {
        Map<String, ImpFunction> named = new LinkedHashMap<>();
        for (ImpFunction function : functions) {
            if (function != null) {
                named.put(function.signature().name(), function);
            }
        }
        return named;
    }

    public void define(ImpFunction function) {
        int id = function.name().id();
        functions = id < functions.length ? functions : Arrays.copyOf(functions, 2 * id + 1);
        functions[id] = function;
        function.name().note(function);
    }

    public void undefine(ImpFunction function) {
        functions[function.name().id()] = null;
        function.name().note(null);
    }
}
