package org.implang;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.instrumentation.ProvidedTags;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.nodes.ExecutableNode;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.Source;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.graalvm.options.OptionDescriptors;
import org.graalvm.options.OptionValues;
import org.implang.interop.Bindings;
import org.implang.interop.PrimitiveView;
import org.implang.lowering.Lowering;
import org.implang.nodes.ImpRootNode;
import org.implang.nodes.InlineNode;
import org.implang.parser.Parser;
import org.implang.parser.SyntaxException;
import org.implang.runtime.ImpContext;
import org.implang.runtime.ImpException;
import org.implang.runtime.Settings;
import org.implang.syntax.Dialect;
import org.implang.syntax.Program;
import org.implang.values.Faults;
import org.jspecify.annotations.Nullable;

/** IMP for the polyglot API. Contexts that share an engine share its parsed programs and their compiled code. */
@TruffleLanguage.Registration(
        id = ImpLanguage.ID,
        name = "IMP",
        implementationName = "imp",
        version = "0.1.0",
        defaultMimeType = ImpLanguage.MIME_TYPE,
        characterMimeTypes = ImpLanguage.MIME_TYPE,
        contextPolicy = TruffleLanguage.ContextPolicy.SHARED,
        fileTypeDetectors = ImpFileDetector.class)
@ProvidedTags({
    StandardTags.RootTag.class,
    StandardTags.RootBodyTag.class,
    StandardTags.StatementTag.class,
    StandardTags.ExpressionTag.class,
    StandardTags.ReadVariableTag.class,
    StandardTags.WriteVariableTag.class
})
public final class ImpLanguage extends TruffleLanguage<ImpContext> {
    public static final String ID = "imp";
    public static final String MIME_TYPE = "text/x-imp";

    private static final LanguageReference<ImpLanguage> LANGUAGE = LanguageReference.create(ImpLanguage.class);
    private static final ContextReference<ImpContext> CONTEXT = ContextReference.create(ImpLanguage.class);

    private final Assumption noMemoryLimit = Truffle.getRuntime().createAssumption("no memory limit");

    /** Truffle makes the instances. */
    public ImpLanguage() {}

    public static ImpLanguage of(@Nullable Node node) {
        return LANGUAGE.get(node);
    }

    public static ImpContext context(@Nullable Node node) {
        return CONTEXT.get(node);
    }

    /** False until some context has a memory limit. Until then compiled code holds no trace of one. */
    public boolean mayLimitMemory() {
        return !noMemoryLimit.isValid();
    }

    @Override
    protected ImpContext createContext(Env env) {
        return new ImpContext(env, settings(env));
    }

    /** A native image holds a context that was made while it was built. This fits it to the process that now runs. */
    @Override
    protected boolean patchContext(ImpContext context, Env env) {
        context.patch(env, settings(env));
        return true;
    }

    private Settings settings(Env env) {
        Settings settings = ImpOptions.read(env.getOptions());
        if (settings.limitsMemory()) {
            noMemoryLimit.invalidate();
        }
        return settings;
    }

    @Override
    protected OptionDescriptors getOptionDescriptors() {
        return new ImpOptionsOptionDescriptors();
    }

    @Override
    protected OptionDescriptors getSourceOptionDescriptors() {
        return new ImpSourceOptionsOptionDescriptors();
    }

    /** Two contexts can share nodes if they would build the same ones. The size of a limit plays no part in that. */
    @Override
    protected boolean areOptionsCompatible(OptionValues first, OptionValues second) {
        Settings one = ImpOptions.read(first);
        Settings other = ImpOptions.read(second);
        return one.dialect() == other.dialect() && one.countsSteps() == other.countsSteps();
    }

    @Override
    protected CallTarget parse(ParsingRequest request) {
        Source source = request.getSource();
        Settings settings = context(null).settings();
        OptionValues options = request.getOptionValues();
        Dialect dialect = ImpSourceOptions.DIALECT
                .getValue(options)
                .or(() -> Optional.ofNullable(settings.dialect()))
                .orElse(null);
        try {
            return options.get(ImpSourceOptions.EXPRESSION)
                    ? expression(source, dialect)
                    : program(source, dialect, settings.countsSteps());
        } catch (SyntaxException error) {
            throw ImpException.ofSyntax(error, source);
        }
    }

    /** What a debugger evaluates at a breakpoint: an expression, or else commands. */
    @Override
    protected ExecutableNode parse(InlineParsingRequest request) {
        Source source = request.getSource();
        Dialect paused = request.getLocation().getRootNode() instanceof ImpRootNode root ? root.dialect() : Dialect.IMP;
        List<Supplier<CallTarget>> readings = List.of(
                () -> expression(source, paused),
                () -> program(source, paused, false),
                () -> expression(source, Dialect.IMP),
                () -> program(source, Dialect.IMP, false));
        SyntaxException first = null;
        for (Supplier<CallTarget> reading : readings) {
            try {
                return new InlineNode(this, reading.get());
            } catch (SyntaxException error) {
                first = first == null ? error : first;
            }
        }
        throw ImpException.ofSyntax(Objects.requireNonNull(first), source);
    }

    private CallTarget program(Source source, @Nullable Dialect dialect, boolean countsSteps) {
        Program program = Parser.parse(source.getCharacters().toString(), Parser.settled(dialect, source.getName()));
        return lowered(source, () -> Lowering.program(this, source, program, countsSteps));
    }

    private CallTarget expression(Source source, @Nullable Dialect dialect) {
        Parser.Expression parsed = Parser.parseExpression(source.getCharacters().toString(), dialect);
        return lowered(source, () -> Lowering.expression(this, source, parsed.expr(), parsed.dialect()));
    }

    private static CallTarget lowered(Source source, Supplier<RootNode> lowering) {
        try {
            return lowering.get().getCallTarget();
        } catch (StackOverflowError _) {
            throw ImpException.at(Faults.outOfStack(), source.createSection(0, 0));
        }
    }

    @Override
    protected Object getScope(ImpContext context) {
        return new Bindings(context);
    }

    @Override
    protected Object getLanguageView(ImpContext context, Object value) {
        return new PrimitiveView(value);
    }
}
