package org.implang;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.instrumentation.ProvidedTags;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.nodes.ExecutableNode;
import com.oracle.truffle.api.source.Source;
import java.util.List;
import java.util.Objects;
import org.graalvm.options.OptionDescriptors;
import org.graalvm.options.OptionValues;
import org.graalvm.polyglot.SandboxPolicy;
import org.implang.checks.Warnings;
import org.implang.faults.Faults;
import org.implang.interop.Bindings;
import org.implang.interop.PrimitiveView;
import org.implang.lowering.Lowering;
import org.implang.lowering.Mode;
import org.implang.lowering.Optimizer;
import org.implang.nodes.ImpRootNode;
import org.implang.nodes.InlineNode;
import org.implang.nodes.StepTag;
import org.implang.optimizer.Passes;
import org.implang.parser.Parser;
import org.implang.program.Program;
import org.implang.program.ResolvedText;
import org.implang.program.Resolver;
import org.implang.runtime.EngineState;
import org.implang.runtime.ImpContext;
import org.implang.runtime.ImpException;
import org.implang.runtime.Settings;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.Options;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxException;

/** IMP for the polyglot API. Contexts that share an engine share its parsed programs and their compiled code. */
@TruffleLanguage.Registration(
        id = ImpLanguage.ID,
        name = "IMP",
        implementationName = "imp",
        version = "0.1.0",
        defaultMimeType = ImpLanguage.MIME_TYPE,
        characterMimeTypes = ImpLanguage.MIME_TYPE,
        contextPolicy = TruffleLanguage.ContextPolicy.SHARED,
        sandbox = SandboxPolicy.CONSTRAINED,
        fileTypeDetectors = ImpFileDetector.class)
@ProvidedTags({
    StandardTags.RootTag.class,
    StandardTags.RootBodyTag.class,
    StandardTags.StatementTag.class,
    StandardTags.ExpressionTag.class,
    StandardTags.ReadVariableTag.class,
    StandardTags.WriteVariableTag.class,
    StandardTags.CallTag.class,
    StepTag.class
})
public final class ImpLanguage extends TruffleLanguage<ImpContext> {
    public static final String ID = "imp";
    public static final String MIME_TYPE = "text/x-imp";

    private final EngineState engine = new EngineState(this);

    /** Truffle makes the instances. */
    public ImpLanguage() {}

    public EngineState engine() {
        return engine;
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
            engine.noteMemoryLimit();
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
        return one.options().equals(other.options()) && Mode.of(one).equals(Mode.of(other));
    }

    @Override
    protected CallTarget parse(ParsingRequest request) {
        Source source = request.getSource();
        Settings settings = ImpContext.of(null).settings();
        OptionValues options = request.getOptionValues();
        Options chosen = Options.of(ImpSourceOptions.DIALECT.getValue(options).orElse(null))
                .orElse(settings.options());
        try {
            if (options.get(ImpSourceOptions.EXPRESSION)) {
                return expression(source, chosen, Mode.of(settings));
            } else if (source.getCharacters().subSequence(0, source.getLength()) instanceof ResolvedText parsed) {
                return lower(source, parsed.program(), Mode.of(settings));
            }
            Program program = resolve(source, chosen);
            log(program);
            return lower(source, program, Mode.of(settings));
        } catch (SyntaxException error) {
            throw ImpException.ofSyntax(error, source);
        } catch (StackOverflowError _) {
            throw ImpException.at(Faults.outOfStack(), source.createSection(0, 0));
        }
    }

    /** The command line shows the warnings itself. A host gets them through the logger. */
    private static void log(Program program) {
        for (Diagnostic warning : Warnings.forRun(program)) {
            ImpContext.of(null)
                    .env()
                    .getLogger("warnings")
                    .warning(program.text().place(warning.offset()) + ": " + Faults.forHost(warning.message()));
        }
    }

    /** What a debugger evaluates at a breakpoint: an expression, or else commands. */
    @Override
    protected ExecutableNode parse(InlineParsingRequest request) {
        Source source = request.getSource();
        Options paused = request.getLocation().getRootNode() instanceof ImpRootNode root
                ? root.options().in(root.dialect())
                : Options.of(Dialect.IMP);
        SyntaxException first = null;
        for (Options options : List.of(paused, paused.in(Dialect.IMP))) {
            try {
                return new InlineNode(engine, source, expression(source, options, Mode.INLINE));
            } catch (SyntaxException error) {
                first = first == null ? error : first;
            }
            try {
                if (!InlineNode.isCondition(source)) {
                    return new InlineNode(engine, source, lower(source, resolve(source, options), Mode.INLINE));
                }
            } catch (SyntaxException _) {
                // The first error is the one to report.
            }
        }
        throw InlineNode.reported(ImpException.ofSyntax(Objects.requireNonNull(first), source), source);
    }

    private static SourceText text(Source source) {
        return new SourceText(source.getName(), source.getCharacters().toString());
    }

    private static Program resolve(Source source, Options options) {
        SourceText text = text(source);
        return Resolver.resolve(text, Parser.parse(text, options));
    }

    private CallTarget expression(Source source, Options options, Mode mode) {
        SourceText text = text(source);
        return lower(
                source, Resolver.resolve(text, Parser.parseExpression(text.text(), options.dialect()), options), mode);
    }

    private CallTarget lower(Source source, Program program, Mode mode) {
        return new Lowering(engine, source, program, mode, mode.optimizes() ? new Passes() : Optimizer.NONE)
                .root()
                .getCallTarget();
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
