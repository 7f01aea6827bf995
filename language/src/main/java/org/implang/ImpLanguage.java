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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.graalvm.options.OptionDescriptors;
import org.graalvm.options.OptionValues;
import org.graalvm.polyglot.SandboxPolicy;
import org.implang.analysis.AnalysedText;
import org.implang.analysis.Analysis;
import org.implang.analysis.Warnings;
import org.implang.interop.Bindings;
import org.implang.interop.PrimitiveView;
import org.implang.lowering.Lowering;
import org.implang.lowering.Mode;
import org.implang.nodes.ImpRootNode;
import org.implang.nodes.InlineNode;
import org.implang.nodes.StepTag;
import org.implang.parser.Parser;
import org.implang.parser.SyntaxException;
import org.implang.runtime.FunctionName;
import org.implang.runtime.ImpContext;
import org.implang.runtime.ImpException;
import org.implang.runtime.Settings;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.Options;
import org.implang.syntax.SourceText;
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

    private static final LanguageReference<ImpLanguage> LANGUAGE = LanguageReference.create(ImpLanguage.class);
    private static final ContextReference<ImpContext> CONTEXT = ContextReference.create(ImpLanguage.class);

    private final Assumption noMemoryLimit = Truffle.getRuntime().createAssumption("no memory limit");

    private final Assumption noTools = Truffle.getRuntime().createAssumption("no tools");
    private final Assumption unwatched = Truffle.getRuntime().createAssumption("no tool looks at frames");
    private final Assumption undisturbed = Truffle.getRuntime().createAssumption("only programs touch their variables");
    private final Map<String, FunctionName> functionNames = new HashMap<>();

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

    /** False until a tool has asked for the nodes of some program. From then on, loops run so that it can see all that they do. */
    public boolean isWatched() {
        return !unwatched.isValid();
    }

    /** Whether any tool has, even one that only counts steps. */
    public boolean hasTools() {
        return !noTools.isValid();
    }

    public void noteTool(boolean seesFrames) {
        noTools.invalidate();
        if (seesFrames) {
            unwatched.invalidate();
            noteDisturbance();
        }
    }

    /** True until a tool or a host may have touched the variables of a running program. */
    public boolean trustsAnalysis() {
        return undisturbed.isValid();
    }

    public void noteDisturbance() {
        undisturbed.invalidate();
    }

    public synchronized FunctionName functionName(String name) {
        return functionNames.computeIfAbsent(name, _ -> new FunctionName(name, functionNames.size()));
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
        return one.options().equals(other.options()) && Mode.of(one).equals(Mode.of(other));
    }

    @Override
    protected CallTarget parse(ParsingRequest request) {
        Source source = request.getSource();
        Settings settings = context(null).settings();
        OptionValues options = request.getOptionValues();
        Options chosen = Options.of(ImpSourceOptions.DIALECT.getValue(options).orElse(null))
                .orElse(settings.options());
        try {
            if (options.get(ImpSourceOptions.EXPRESSION)) {
                return expression(source, chosen, Mode.of(settings));
            } else if (source.getCharacters().subSequence(0, source.getLength()) instanceof AnalysedText parsed) {
                return program(source, parsed.analysis(), Mode.of(settings));
            }
            Analysis analysis = analyse(source, chosen);
            log(analysis);
            return program(source, analysis, Mode.of(settings));
        } catch (SyntaxException error) {
            throw ImpException.ofSyntax(error, source);
        }
    }

    /** The command line shows the warnings itself. A host gets them through the logger. */
    private static void log(Analysis analysis) {
        for (Diagnostic warning : Warnings.forRun(analysis)) {
            context(null)
                    .env()
                    .getLogger("warnings")
                    .warning(analysis.text().place(warning.offset()) + ": " + Faults.forHost(warning.message()));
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
                return new InlineNode(this, source, expression(source, options, Mode.INLINE));
            } catch (SyntaxException error) {
                first = first == null ? error : first;
            }
            try {
                if (!InlineNode.isCondition(source)) {
                    return new InlineNode(this, source, program(source, analyse(source, options), Mode.INLINE));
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

    private static Analysis analyse(Source source, Options options) {
        SourceText text = text(source);
        return Analysis.of(text, Parser.parse(text, options));
    }

    private CallTarget program(Source source, Analysis analysis, Mode mode) {
        return lowered(source, () -> new Lowering(this, source, analysis, mode).program());
    }

    private CallTarget expression(Source source, Options options, Mode mode) {
        SourceText text = text(source);
        Parser.Expression parsed = Parser.parseExpression(text.text(), options.dialect());
        return lowered(
                source,
                () -> new Lowering(this, source, Analysis.ofExpression(text, parsed, options), mode)
                        .expression(parsed.expr()));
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
