package org.implang.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.implang.analysis.graph.Block;
import org.implang.analysis.graph.Check;
import org.implang.analysis.graph.Solution;
import org.implang.operations.Choices;
import org.implang.operations.Input;
import org.implang.parser.Parser;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Resolver;
import org.implang.program.Symbol;
import org.implang.semantics.Configuration;
import org.implang.semantics.Setting;
import org.implang.semantics.SmallStep;
import org.implang.semantics.State;
import org.implang.semantics.Stuck;
import org.implang.semantics.Valuation;
import org.implang.syntax.Dialect;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Options;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.testing.Pick;
import org.implang.testing.RandomChoices;
import org.implang.testing.RandomPrograms;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What an analysis says is true of real runs of random programs. {@code imp.programs} makes a longer test. */
class RunsTest {
    private static final int PROGRAMS = Integer.getInteger("imp.programs", 250);
    private static final Pattern ASSIGNMENT = Pattern.compile("(\\w+) := (.*)");

    /** A block that a run has got to, and the memory before it. */
    private record Visit(Block block, State state) {}

    private record Run(List<Visit> visits, State last, Stuck stuck) {}

    private static Program program(String text, Dialect dialect) {
        return Resolver.resolve(new SourceText("", text), Parser.parse(text, dialect));
    }

    private static Run run(Program program, Solution<?> top, long seed) {
        Map<Span, Block> blocks =
                top.graph().blocks().stream().collect(Collectors.toMap(Block::span, it -> it, (first, _) -> first));
        Input input =
                Input.of(new ByteArrayInputStream("2 7 0 1 2147483647 3 1 2 5 8".getBytes(StandardCharsets.UTF_8)));
        SmallStep rules = new SmallStep(
                new Setting(program, Map.of(), input, 1 << 20).deciding(Choices.USUAL.seeded(seed)),
                SmallStep.Rules.DIRECT);
        List<Visit> visits = new ArrayList<>();
        Configuration now = rules.start();
        try {
            for (SmallStep.Step step = rules.step(now); step != null; step = rules.step(now)) {
                // The rules put the step of a `for` before a `continue`, and take a whole header or all guards at once.
                if (now.caller() == null
                        && now.control().answers().isEmpty()
                        && blocks.containsKey(step.span())
                        && !step.rule().matches("for-.*|do-.*|guard-.*|continue")) {
                    visits.add(new Visit(blocks.get(step.span()), now.state()));
                }
                now = step.to();
            }
            return new Run(visits, now.state(), null);
        } catch (Stuck stuck) {
            return new Run(visits, null, stuck);
        }
    }

    private static void assertAll(List<String> items, State state, Program program, String text) {
        Map<Symbol, Object> memory = new HashMap<>();
        // Where a name has several variables, an item is about the one that was assigned last.
        if (state.values().keySet().stream().anyMatch(it -> it.contains(":"))) {
            return;
        }
        state.values().forEach((name, value) -> memory.put(Symbol.variable(name), value));
        for (String item : items) {
            Program condition =
                    Resolver.resolve(new SourceText("", item), Parser.parseExpression(item, Dialect.IMP), Options.NONE);
            Expression formula = condition.top().body().getFirst().operands().getFirst();
            Map<Symbol, Object> known = new HashMap<>(memory);
            formula.symbols().stream()
                    .filter(_ -> program.dialect() == Dialect.WHILE)
                    .forEach(it -> known.putIfAbsent(it, 0L));
            if (known.keySet().containsAll(formula.symbols())) {
                assertThat(new Valuation(condition, known).contradicts(formula))
                        .as("%s in %s of%n%s", item, known, text)
                        .isFalse();
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SIGNS", "CONSTANTS", "INTERVALS", "OCTAGONS"})
    void everyRunSatisfiesEveryItemAndVerdict(Analyzer analyzer) {
        Random random = new Random(analyzer.name().hashCode());
        for (int i = 0; i < PROGRAMS; i++) {
            Dialect dialect = i % 3 == 0 ? null : Pick.any(random, Dialect.values());
            String text = dialect == null
                    ? new RandomChoices(random.nextLong(), i % 2 == 0, false).program()
                    : "// imp: --integers " + Pick.any(random, Options.Range.values()) + " --division "
                            + Pick.any(random, Options.Rounding.values()) + "\n"
                            + new Printer(dialect).program(new RandomPrograms(random.nextLong(), dialect).program());
            Program program = program(text, dialect);
            Results results = Results.of(
                    program,
                    new Request(
                            analyzer,
                            random.nextInt(2),
                            random.nextInt(3),
                            Request.thresholds(i % 4 == 0 ? "0,3" : ""),
                            Map.of(),
                            Set.of(),
                            false,
                            false));
            Solution<?> top = results.solutions().getLast();
            Run run = run(program, top, i);
            boolean isTyped = run.stuck == null
                    || !Set.of(ErrorKind.TYPE_MISMATCH, ErrorKind.UNDECLARED_VARIABLE)
                            .contains(run.stuck.fault().kind());
            run.visits.stream().limit(60).forEach(it -> assertAll(top.items(it.block, false), it.state, program, text));
            if (run.last != null) {
                assertAll(results.last().items(), run.last, program, text);
            }
            for (Check check : results.checks()) {
                boolean failedHere = run.stuck != null
                        && run.stuck.span().equals(check.span())
                        && Set.of(ErrorKind.ASSERTION_FAILED, ErrorKind.DIVISION_BY_ZERO, ErrorKind.INDEX_OUT_OF_BOUNDS)
                                .contains(run.stuck.fault().kind());
                assertThat(failedHere && !check.mayFail())
                        .as("%s in%n%s", check, text)
                        .isFalse();
                assertThat(isTyped
                                && check.kind() == Check.Kind.ASSERT
                                && check.fails()
                                && run.visits.stream()
                                        .anyMatch(it -> it.block.span().equals(check.span())
                                                && !it.block.text().contains("(")))
                        .as("%s in%n%s", check, text)
                        .isFalse();
            }
        }
    }

    private static Set<String> names(String text) {
        return Pattern.compile("\\b[a-z]\\d?\\b")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }

    /** The reference here reads nothing but the text of the blocks that a run went through. */
    @ParameterizedTest
    @EnumSource(names = {"LIVE", "REACHING", "AVAILABLE", "BUSY"})
    void aDataFlowAnalysisHoldsOnEveryPathThatIsRun(Analyzer analyzer) {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            String text = new Printer(Dialect.WHILE).program(new RandomPrograms(seed, Dialect.WHILE).program());
            Program program = program(text, Dialect.WHILE);
            Solution<?> top =
                    Results.of(program, Request.of(analyzer)).solutions().getLast();
            Run run = run(program, top, 0);
            List<Block> path = run.visits.stream().map(Visit::block).toList();
            for (int i = 0; i < Math.min(40, path.size()) && run.stuck == null; i++) {
                List<String> entry = top.items(path.get(i), false);
                List<Block> blocks = top.analysis().isBackward()
                        ? path.subList(i, path.size())
                        : path.subList(0, i).reversed();
                Set<String> assigned = new HashSet<>();
                Set<String> found = new HashSet<>();
                for (Block block : blocks) {
                    Matcher assignment = ASSIGNMENT.matcher(block.text());
                    String target = assignment.matches() ? assignment.group(1) : "";
                    String read = target.isEmpty() ? block.text() : assignment.group(2);
                    if (analyzer == Analyzer.LIVE) {
                        names(read).stream()
                                .filter(it -> !assigned.contains(it))
                                .forEach(found::add);
                    } else if (analyzer == Analyzer.REACHING && !target.isEmpty() && !assigned.contains(target)) {
                        found.add("(" + target + ", " + block.label() + ")");
                    } else if (analyzer != Analyzer.REACHING) {
                        entry.stream()
                                .filter(it -> bare(read).contains(bare(it))
                                        && Collections.disjoint(names(it), assigned)
                                        && (analyzer == Analyzer.BUSY
                                                || !names(it).contains(target)))
                                .forEach(found::add);
                    }
                    assigned.add(target);
                }
                assertThat(entry)
                        .as("at %d of%n%s", path.get(i).label(), text)
                        .matches(it -> it.containsAll(found)
                                && (analyzer == Analyzer.LIVE
                                        || analyzer == Analyzer.REACHING
                                        || found.containsAll(it)));
            }
        }
    }

    private static String bare(String text) {
        return text.replaceAll("[()]", "");
    }
}
