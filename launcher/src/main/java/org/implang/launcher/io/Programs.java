package org.implang.launcher.io;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.implang.checks.Warnings;
import org.implang.launcher.cli.Flag;
import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.UsageException;
import org.implang.operations.Arithmetic;
import org.implang.parser.Parser;
import org.implang.program.Program;
import org.implang.program.Resolver;
import org.implang.program.Specification;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.Options;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxException;
import org.implang.syntax.SyntaxTree;
import org.implang.values.Values;

/** Reads the programs that a command line names, and parses them. */
public final class Programs {
    private Programs() {}

    /** A reader for each program, so that one file that cannot be read need not hide the others. */
    public static List<Supplier<SourceText>> all(Invocation call, Console console) {
        requireOne(call, console);
        List<Supplier<SourceText>> readers = new ArrayList<>();
        for (String file : call.namesProgram() ? call.files() : List.of("-")) {
            readers.add(() -> TextFiles.read(file, console));
        }
        for (String code : call.all(Flag.CODE)) {
            readers.add(() -> new SourceText("<code>", code));
        }
        return readers;
    }

    /** Refuses to wait for a program to be typed, unless {@code -} asks for that. */
    public static void requireOne(Invocation call, Console console) {
        if (!call.namesProgram() && console.isInteractive()) {
            throw new UsageException("give a program: a file, -e CODE, or - for standard input");
        }
    }

    public static SourceText one(Invocation call, Console console) {
        List<Supplier<SourceText>> readers = all(call, console);
        if (readers.size() > 1) {
            throw new UsageException("give either a file or -e, not both");
        }
        return readers.getFirst().get();
    }

    /** Reads and parses the one program, and hands it on. If it does not parse, says so instead. Gives the exit status. */
    public static int withOne(Invocation call, Console console, ToIntFunction<Program> action) {
        return withOne(call, call.options(), console, action);
    }

    public static int withOne(Invocation call, Options options, Console console, ToIntFunction<Program> action) {
        Map<String, Object> given = call.inputs();
        SourceText text = one(call, console);
        Program program;
        try {
            program = parse(text, options, call.specification(), given, console);
        } catch (SyntaxException error) {
            return console.report(error.diagnostic(), text);
        }
        return action.applyAsInt(program);
    }

    /** Parses a text, names its dialect if that was detected and is not {@code imp}, and shows its warnings. */
    public static Program parse(
            SourceText text, Options options, Specification specification, Map<String, Object> given, Console console) {
        Program program = Resolver.resolve(text, Parser.parse(text, options), specification);
        if (program.syntax().detected() && program.dialect() != Dialect.IMP) {
            console.error(text.name() + ": note: read as the dialect "
                    + program.dialect().id() + meanings(program.syntax()));
        }
        console.reportAll(Warnings.forRun(program), program.text());
        console.reportAll(Warnings.ofOverwritten(program, given.keySet(), "--set"), text);
        warnOfInputsOutOfRange(given, program.arithmetic(), console);
        return program;
    }

    /** Warns of each value of {@code --set} that is outside the range of integers. */
    public static void warnOfInputsOutOfRange(Map<String, Object> given, Arithmetic arithmetic, Console console) {
        given.forEach((name, value) -> {
            Object fitted = arithmetic.fit(value);
            if (!fitted.equals(value)) {
                console.error("imp: warning: --set " + name + "=" + Values.brief(value)
                        + " is outside the range of --integers "
                        + arithmetic.range().name().toLowerCase(Locale.ROOT) + ", so `" + name + "` starts as "
                        + Values.brief(fitted));
            } else if (arithmetic.range() == Options.Range.NATURAL && Values.hasNegative(value)) {
                console.error("imp: warning: --set " + name + "=" + Values.brief(value)
                        + " is negative, though --integers natural means numbers from 0 up");
            }
        });
    }

    /** Courses differ on these two. */
    private static String meanings(SyntaxTree program) {
        Set<String> taken = new LinkedHashSet<>();
        program.bodies()
                .forEach(body -> Command.walk(body, command -> {
                    if (command instanceof Command.Count) {
                        taken.add("`for` includes its bound");
                    } else if (command instanceof Command.Repeat) {
                        taken.add("`repeat` ends when its condition is true");
                    }
                }));
        return taken.isEmpty() ? "" : ", where " + String.join(" and ", taken);
    }
}
