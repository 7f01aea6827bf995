package org.implang.launcher.run;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.SourceSection;
import org.graalvm.polyglot.Value;
import org.implang.faults.Faults;
import org.implang.launcher.cli.UsageException;
import org.implang.launcher.debug.Relay;
import org.implang.launcher.io.Console;
import org.implang.program.Program;
import org.implang.program.ResolvedText;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** A polyglot context, set up for the command line. */
public final class Session implements AutoCloseable {
    private static final String IMP = "imp";

    private final Console console;
    private final Context context;

    /** Null for a plain run: only a context with an engine of its own can be the one that a native image has ready. */
    private final @Nullable Engine engine;

    private final @Nullable Relay relay;

    /** Whether the debugger has asked to end the program. */
    private volatile boolean terminated;

    private boolean sharesEngine;

    private final Map<String, String> options;

    private Session(
            Console console,
            Map<String, String> options,
            Context context,
            @Nullable Engine engine,
            @Nullable Relay relay) {
        this.console = console;
        this.options = options;
        this.context = context;
        this.engine = engine;
        this.relay = relay;
        if (relay != null) {
            relay.start(this::terminate);
        }
    }

    /** The line for {@code --version}. */
    public static String version() {
        try (Engine engine = Engine.newBuilder(IMP)
                .option("engine.WarnInterpreterOnly", "false")
                .build()) {
            Object runtime = Objects.requireNonNull(engine.getInstruments().get("imp-runtime"))
                    .lookup(Supplier.class)
                    .get();
            String loops = engine.getOptions().get("engine.Compilation") != null
                    ? "loops are compiled"
                    : "loops are only interpreted";
            String version =
                    Objects.requireNonNull(engine.getLanguages().get(IMP)).getVersion();
            return "imp " + version + " (Truffle runtime: " + runtime + "; " + loops + ")\n";
        }
    }

    /** Opens a session whose programs read {@code in} and print to {@code out}. */
    public static Session open(Console console, InputStream in, OutputStream out, Map<String, String> options) {
        Map<String, String> ofLanguage = new HashMap<>(options);
        Map<String, String> ofEngine = new HashMap<>(options);
        ofLanguage.keySet().removeIf(name -> !name.startsWith(IMP + "."));
        ofEngine.keySet().removeAll(ofLanguage.keySet());
        try {
            Context.Builder builder =
                    Context.newBuilder(IMP).in(in).out(out).err(console.err()).options(ofLanguage);
            if (ofEngine.isEmpty()) {
                return new Session(
                        console,
                        ofLanguage,
                        (asksForLog() ? builder : builder.logHandler(OutputStream.nullOutputStream())).build(),
                        null,
                        null);
            }
            String debugger = ofEngine.getOrDefault("dap", "false");
            Relay relay = debugger.equals("false") ? null : new Relay(debugger, console.err());
            if (relay != null) {
                ofEngine.put("dap", relay.serverAddress());
            }
            OutputStream notices = new ToolNotices(console.err());
            Engine engine = Engine.newBuilder()
                    .allowExperimentalOptions(true)
                    .out(notices)
                    .err(notices)
                    .logHandler(notices)
                    .options(ofEngine)
                    .build();
            return new Session(console, ofLanguage, builder.engine(engine).build(), engine, relay);
        } catch (IllegalArgumentException | PolyglotException refusal) {
            throw new UsageException(String.join(
                    " ", String.valueOf(refusal.getMessage()).strip().split("\\s+", -1)));
        }
    }

    /** An engine for several sessions, which logs nothing. */
    public static Engine quietEngine() {
        return Engine.newBuilder(IMP)
                .logHandler(OutputStream.nullOutputStream())
                .build();
    }

    /** Opens a session on an engine that outlives it. The options are those of the language. */
    public static Session on(
            Engine shared, Console console, InputStream in, OutputStream out, Map<String, String> options) {
        Session session = new Session(
                console,
                options,
                Context.newBuilder(IMP)
                        .engine(shared)
                        .in(in)
                        .out(out)
                        .err(console.err())
                        .options(options)
                        .build(),
                null,
                null);
        session.sharesEngine = true;
        return session;
    }

    /** Whether an option of the engine has been given as a system property. Nobody else is shown what the engine logs. */
    private static boolean asksForLog() {
        for (String name : System.getProperties().stringPropertyNames()) {
            if (name.startsWith("polyglot.") && !name.equals("polyglot.engine.userResourceCache")) {
                return true;
            }
        }
        return false;
    }

    /** Starts a listing of values, under this session's limits. */
    public Listing listing() {
        return new Listing(console, options);
    }

    /** Turns the step counter on. It gives each step's count so far, by the offset at which its text starts. */
    @SuppressWarnings("unchecked") // the instrument can name only JDK types, and a class literal has no type arguments
    public Supplier<Map<String, Map<Integer, Long>>> countSteps() {
        return Objects.requireNonNull(context.getEngine().getInstruments().get("imp-steps"))
                .lookup(Supplier.class);
    }

    /** The source of a parsed text, which the language need not parse again. A debugger knows it by its file. */
    public Source source(Program program) {
        SourceText text = program.text();
        File file = new File(text.name());
        Source.Builder builder = engine != null && file.isFile()
                ? Source.newBuilder(IMP, file).content(new ResolvedText(program))
                : Source.newBuilder(IMP, new ResolvedText(program), text.name());
        try {
            return builder.build();
        } catch (IOException unreadable) {
            throw new UsageException(text.name() + " cannot be read: " + unreadable.getMessage());
        }
    }

    public void set(Map<String, Object> values) {
        values.forEach((name, value) -> context.getBindings(IMP).putMember(name, GuestValues.write(value)));
    }

    public Map<String, Object> memory() {
        return GuestValues.memory(context.getBindings(IMP));
    }

    public void clearMemory(boolean withFunctions) {
        Value bindings = context.getBindings(IMP);
        // A variable may hide a function.
        for (int pass = 0; pass < 2; pass++) {
            List.copyOf(bindings.getMemberKeys()).stream()
                    .filter(name -> withFunctions || !bindings.getMember(name).canExecute())
                    .forEach(bindings::removeMember);
        }
    }

    public Outcome run(Source source) {
        return evaluate(source, GuestValues::memory);
    }

    /** Runs a program without looking at its memory, and gives the problem if there is one. */
    public Outcome runUnseen(Source source) {
        return evaluate(source, _ -> Map.of());
    }

    /** Evaluates a lone expression. Its value, if it has one, is the one entry of the outcome's memory. */
    public Outcome evaluate(SourceText text, Dialect dialect) {
        Source source = Source.newBuilder(IMP, text.text(), text.name())
                .option("imp.SourceDialect", dialect.id())
                .option("imp.Expression", "true")
                .buildLiteral();
        return evaluate(source, value -> value.isNull() ? Map.of() : Map.of("", GuestValues.read(value)));
    }

    private Outcome evaluate(Source source, Function<Value, Map<String, Object>> reader) {
        Value result;
        console.onInterrupt(this::interrupt);
        try {
            result = context.eval(source);
        } catch (PolyglotException error) {
            console.onInterrupt(null);
            console.out().flush();
            Diagnostic problem = problem(error);
            Source faulty = error.getSourceLocation() == null
                    ? source
                    : error.getSourceLocation().getSource();
            return new Outcome(
                    error.isCancelled() ? Map.of() : memory(),
                    problem,
                    faulty.equals(source)
                            ? null
                            : new SourceText(
                                    faulty.getName(), faulty.getCharacters().toString()));
        } finally {
            console.onInterrupt(null);
        }
        return new Outcome(reader.apply(result), null);
    }

    /** A paused program does not hear an interrupt until the debugger has left, so this must not wait. */
    private void terminate() {
        terminated = true;
        Thread.ofPlatform().daemon().start(() -> context.close(true));
    }

    private void interrupt() {
        try {
            context.interrupt(Duration.ofSeconds(5));
        } catch (TimeoutException _) {
            console.error("imp: the program is in the middle of a long operation, and has not stopped");
        }
    }

    private static Diagnostic problem(PolyglotException error) {
        SourceSection place = error.getSourceLocation();
        Span span =
                place == null || !place.isAvailable() ? null : new Span(place.getCharIndex(), place.getCharEndIndex());
        if (error.isCancelled() || (error.isInterrupted() && !hasKind(error))) {
            return Faults.interrupted().at(span);
        } else if (error.isResourceExhausted()) {
            return Faults.outOfMemory().at(span);
        }
        if (!hasKind(error)) {
            throw error;
        }
        Value guest = error.getGuestObject();
        String hint = guest.getMember("flagHint").asString();
        Value calls = guest.getMember("calls");
        return new Diagnostic(
                ErrorKind.labelled(guest.getMember("kind").asString()),
                guest.getMember("reason").asString(),
                hint.isEmpty() ? null : hint,
                span,
                null,
                new Diagnostic.CallTrace(
                        LongStream.range(0, calls.getArraySize())
                                .mapToObj(i -> calls.getArrayElement(i).asString())
                                .toList(),
                        guest.getMember("callDepth").asInt(),
                        guest.getMember("callOffset").asInt()));
    }

    private static boolean hasKind(PolyglotException error) {
        return !error.isInternalError()
                && error.getGuestObject() != null
                && error.getGuestObject().hasMember("kind");
    }

    /** Only a shared engine needs the context closed, and tools, to report and to say goodbye. A plain run would only wait for the compiler. */
    @Override
    public void close() {
        if (sharesEngine) {
            context.close();
        } else if (engine != null) {
            console.out().flush();
            context.close(terminated);
            // The server's thread is still reading when its client has ended the program, and an engine refuses to
            // close on that.
            if (!terminated) {
                engine.close();
            }
        }
        if (relay != null) {
            relay.close();
        }
    }
}
