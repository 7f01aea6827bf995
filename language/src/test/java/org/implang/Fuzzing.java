package org.implang;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.graalvm.polyglot.Engine;
import org.implang.checks.Warnings;
import org.implang.convert.Converter;
import org.implang.convert.Unsayable;
import org.implang.parser.Parser;
import org.implang.parser.decoding.Encodings;
import org.implang.program.Resolver;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.Options;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxException;
import org.implang.syntax.SyntaxTree;
import org.implang.testing.Ending;
import org.implang.testing.RandomCalls;
import org.implang.testing.RandomPrograms;

/**
 * Targets for Jazzer, which {@code tools/fuzz} starts. Each may end only in a result or in one of the errors of the
 * language. Anything else escapes, and is a finding.
 */
public final class Fuzzing {
    private Fuzzing() {}

    /** All six parsers. What parses must print, parse again and convert. */
    public static final class Parsers {
        private Parsers() {}

        public static void fuzzerTestOneInput(byte[] bytes) {
            String text = Encodings.decode(bytes);
            assertThat(Parser.parseWhatever(new SourceText("", text), Options.NONE)
                            .errors())
                    .hasSizeLessThan(101);
            for (Dialect dialect : Dialect.values()) {
                SyntaxTree program;
                try {
                    program = Parser.parse(text, dialect);
                } catch (SyntaxException error) {
                    for (Diagnostic each : Parser.parseWhatever(new SourceText("", text), Options.of(dialect))
                            .errors()) {
                        if (each.span() != null
                                && (each.span().length() < 0 || each.span().end() > text.length())) {
                            throw new AssertionError("the error lies outside the text", error);
                        }
                    }
                    continue;
                }
                assertThat(Warnings.forCheck(Resolver.resolve(new SourceText("", text), program)))
                        .allMatch(warning -> warning.span().end() <= text.length());
                reprint(text, program);
            }
        }

        private static void reprint(String text, SyntaxTree program) {
            Printer printer = new Printer(program.dialect());
            String printed = printer.program(program);
            try {
                assertThat(printer.program(Parser.parse(printed, program.dialect())))
                        .isEqualTo(printed);
                Parser.parse(Converter.toImp(new SourceText("", text), program, Map.of()), Dialect.IMP);
            } catch (Unsayable refusal) {
                assertThat(refusal.diagnostic().reason()).isNotEmpty();
            } catch (SyntaxException error) {
                // A string may hold so many control characters that the text, without its comments, looks binary.
                if (error.diagnostic().span() != null && !error.getMessage().contains("nested")) {
                    throw error;
                }
            }
        }
    }

    /** A run under limits, which must end as the big-step rules say that it does. */
    public static final class Runs {
        private static final int STEPS = 300;
        private static final Engine ENGINE = Engine.newBuilder("imp")
                .option("engine.WarnInterpreterOnly", "false")
                .build();

        private Runs() {}

        public static void fuzzerTestOneInput(byte[] bytes) {
            String text = Encodings.decode(bytes);
            // Most texts of the originals are also valid imp, so detection alone would never reach their rules.
            for (Dialect dialect : Dialect.values()) {
                try {
                    run(text, Parser.parse(text, dialect));
                } catch (SyntaxException error) {
                    assertThat(error.getMessage()).isNotEmpty();
                }
            }
        }

        private static void run(String text, SyntaxTree program) {
            Ending nodes = Nodes.run(
                    ENGINE, text, program.dialect(), Map.of("imp.MaxSteps", "" + STEPS, "imp.MaxMemory", "8k"));
            if (!nodes.error().equals("LimitExceeded")) {
                assertThat(Ending.ofBigSteps(program, true)).isEqualTo(nodes);
            }
        }
    }

    /** Writes a first corpus into a folder. */
    public static void main(String[] args) throws IOException {
        for (int seed = 0; seed < 50; seed++) {
            Files.writeString(Path.of(args[0], "calls" + seed), new RandomCalls(seed, 2).program());
        }
        for (Dialect dialect : Dialect.values()) {
            for (int seed = 0; seed < 25; seed++) {
                Files.writeString(
                        Path.of(args[0], dialect.id() + seed),
                        new Printer(dialect).line(new RandomPrograms(seed, dialect).program(), Printer.WHOLE));
            }
        }
    }
}
