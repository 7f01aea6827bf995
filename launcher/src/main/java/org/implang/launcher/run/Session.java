package org.implang.launcher.run;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.SourceSection;
import org.graalvm.polyglot.Value;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Problem;
import org.implang.launcher.io.ProgramText;
import org.implang.launcher.io.UsageException;
import org.implang.syntax.Dialect;
import org.implang.syntax.Span;
import org.implang.values.Faults;
import org.jspecify.annotations.Nullable;

/** A polyglot context, set up for the command line. */
public final class Session implements AutoCloseable {
    private static final String IMP = "imp";

    private final Console console;
    private final Context context;

    /** Null for a plain run: only a context with an engine of its own can be the one that a native image has ready. */
    private final @Nullable Engine engine;

    private Session(Console console, Context context, @Nullable Engine engine) {
        this.console = console;
        this.context = context;
        this.engine = engine;
    }

    /** Opens a session whose programs print to {@code out}. */
    public static Session open(Console console, OutputStream out, Map<String, String> options) {
        Map<String, String> ofLanguage = new HashMap<>(options);
        Map<String, String> ofEngine = new HashMap<>(options);
        ofLanguage.keySet().removeIf(name -> !name.startsWith(IMP + "."));
        ofEngine.keySet().removeAll(ofLanguage.keySet());
        try {
            Context.Builder builder =
                    Context.newBuilder(IMP).out(out).err(console.err()).options(ofLanguage);
            if (ofEngine.isEmpty()) {
                return new Session(console, builder.build(), null);
            }
            OutputStream notices = new ToolNotices(console.err());
            Engine engine = Engine.newBuilder()
                    .allowExperimentalOptions(true)
                    .out(notices)
                    .err(notices)
                    .logHandler(notices)
                    .options(ofEngine)
                    .build();
            return new Session(console, builder.engine(engine).build(), engine);
        } catch (IllegalArgumentException | PolyglotException refusal) {
            throw new UsageException(String.join(
                    " ", String.valueOf(refusal.getMessage()).strip().split("\\s+", -1)));
        }
    }

    /** Turns the step counter on. It gives each step's count so far, by the offset at which its text starts. */
    @SuppressWarnings("unchecked") // the instrument can name only JDK types, and a class literal has no type arguments
    public Supplier<Map<Integer, Long>> countSteps() {
        return Objects.requireNonNull(context.getEngine().getInstruments().get("imp-steps"))
                .lookup(Supplier.class);
    }

    /** The source of a parsed text. A debugger knows it by its file. */
    public Source source(ProgramText text, Dialect dialect) {
        Path file = text.file();
        Source.Builder builder = file != null && engine != null && Files.isRegularFile(file)
                ? Source.newBuilder(IMP, file.toFile()).content(text.text())
                : Source.newBuilder(IMP, text.text(), text.name());
        // A text that was detected as imp is left to be detected again, which gives its errors their advice on
        // dialects.
        if (text.dialect() != null || dialect != Dialect.IMP) {
            builder.option("imp.SourceDialect", dialect.id());
        }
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

    public void clearMemory() {
        Value bindings = context.getBindings(IMP);
        List.copyOf(bindings.getMemberKeys()).forEach(bindings::removeMember);
    }

    public Outcome run(Source source) {
        return evaluate(source, GuestValues::memory);
    }

    /** Runs a program without looking at its memory, and gives the problem if there is one. */
    public Outcome runUnseen(Source source) {
        return evaluate(source, _ -> Map.of());
    }

    /** Evaluates a lone expression. Its value is the one entry of the outcome's memory. */
    public Outcome evaluate(ProgramText text, Dialect dialect) {
        Source source = Source.newBuilder(IMP, text.text(), text.name())
                .option("imp.SourceDialect", dialect.id())
                .option("imp.Expression", "true")
                .buildLiteral();
        return evaluate(source, value -> Map.of("", GuestValues.read(value)));
    }

    private Outcome evaluate(Source source, Function<Value, Map<String, Object>> reader) {
        Value result;
        console.onInterrupt(this::interrupt);
        try {
            result = context.eval(source);
        } catch (PolyglotException error) {
            console.onInterrupt(null);
            console.out().flush();
            Problem problem = problem(error);
            return new Outcome(error.isCancelled() ? Map.of() : memory(), problem);
        } finally {
            console.onInterrupt(null);
        }
        return new Outcome(reader.apply(result), null);
    }

    private void interrupt() {
        try {
            context.interrupt(Duration.ofSeconds(5));
        } catch (TimeoutException _) {
            console.error("imp: the program is in the middle of a long operation, and has not stopped");
        }
    }

    private static Problem problem(PolyglotException error) {
        SourceSection place = error.getSourceLocation();
        Span span =
                place == null || !place.isAvailable() ? null : new Span(place.getCharIndex(), place.getCharEndIndex());
        if (error.isInterrupted() || error.isCancelled()) {
            return Problem.of(Faults.interrupted(), span);
        } else if (error.isResourceExhausted()) {
            return Problem.of(Faults.outOfMemory(), span);
        }
        Value guest = error.isInternalError() ? null : error.getGuestObject();
        if (guest == null || !guest.hasMember("kind")) {
            throw error;
        }
        String hint = guest.getMember("hint").asString();
        return new Problem(
                guest.getMember("kind").asString(),
                guest.getMember("reason").asString(),
                hint.isEmpty() ? null : hint,
                span);
    }

    /** Only tools need the context closed, to report and to say goodbye. A plain run would only wait for the compiler. */
    @Override
    public void close() {
        if (engine != null) {
            console.out().flush();
            context.close();
            engine.close();
        }
    }
}
