package org.implang.launcher.mark;

import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.PolyglotException;
import org.implang.launcher.cli.UsageException;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.TextFiles;
import org.implang.launcher.verify.Proofs;
import org.implang.parser.Parser;
import org.implang.program.Resolver;
import org.implang.program.Specification;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Options;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * The checks that each file gets.
 *
 * @param contract null if no proof is asked for
 * @param limits those of each run, as options of the language
 * @param flags the arguments that a command needs to repeat a run
 */
record Assignment(
        List<TestCase> tests,
        @Nullable Model model,
        @Nullable Specification contract,
        Options options,
        Map<String, String> limits,
        List<String> flags,
        Proofs proofs) {
    /** Whatever is wrong with the file fails its own checks, and nothing else. */
    Mark mark(String file) {
        SourceText text;
        try {
            text = TextFiles.read(file.equals("-") ? "./-" : file, Console.silent());
        } catch (UsageException unreadable) {
            return failingAll(file, String.valueOf(unreadable.getMessage()));
        }
        try {
            return new Submission(this, Resolver.resolve(text, Parser.parse(text, options))).mark(file);
        } catch (SyntaxException error) {
            Diagnostic problem = error.diagnostic();
            return failingAll(
                    file,
                    "line " + text.lines().line(problem.offset()) + ": "
                            + problem.kind().label() + ": " + problem.message());
        } catch (OutOfMemoryError | StackOverflowError _) {
            return failingAll(file, "LimitExceeded: it is too large for this machine");
        } catch (PolyglotException fault) {
            return failingAll(file, "this is a fault in imp itself: " + fault.getMessage());
        }
    }

    private Mark failingAll(String file, String reason) {
        Failure failure = Failure.of(reason);
        return new Mark(
                file,
                tests.stream()
                        .map(it -> new Mark.Entry(it.name(), "failed", failure))
                        .toList(),
                model == null ? null : new Mark.Entry("like", "different", failure),
                contract == null ? null : new Mark.Entry("contract", "error", failure));
    }
}
