package org.implang;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.graalvm.polyglot.Engine;
import org.implang.convert.Converter;
import org.implang.convert.Unsayable;
import org.implang.explore.Bounds;
import org.implang.explore.Exploration;
import org.implang.explore.Outcome;
import org.implang.format.Formatter;
import org.implang.operations.Choices;
import org.implang.operations.Input;
import org.implang.parser.Parser;
import org.implang.program.Resolver;
import org.implang.semantics.Setting;
import org.implang.semantics.SmallStep;
import org.implang.syntax.Dialect;
import org.implang.syntax.Options;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxTree;
import org.implang.testing.AllRuns;
import org.implang.testing.Ending;
import org.implang.testing.RandomChoices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On random programs with choice and concurrency, the nodes, the rules and the explorer agree. {@code imp.programs} makes a longer run. */
class ChoiceAgreementTest {
    private static final int PROGRAMS = Integer.getInteger("imp.programs", 30);
    private static final long SEED = Long.getLong("imp.seed", 0);
    private static final int MOST_STATES = 3_000;

    private final Engine engine = Engine.newBuilder("imp")
            .option("engine.CompilationFailureAction", "Throw")
            .logHandler(OutputStream.nullOutputStream())
            .build();

    @AfterEach
    void close() {
        engine.close();
    }

    private static Stream<String> texts(boolean interleaves) {
        return LongStream.range(SEED, SEED + PROGRAMS)
                .mapToObj(seed -> new RandomChoices(seed * 7919, seed % 2 == 0, interleaves).program());
    }

    private static Setting setting(String text) {
        return new Setting(
                Resolver.resolve(new SourceText("", text), Parser.parse(text, null)),
                Map.of(),
                Input.of(Ending.input()),
                Setting.UNLIMITED);
    }

    private static Exploration explored(Setting setting) {
        return Exploration.of(setting, new Bounds(MOST_STATES, Long.MAX_VALUE, _ -> null), _ -> true);
    }

    private static Set<Ending> endings(Exploration found) {
        return found.outcomes().stream().map(ChoiceAgreementTest::ending).collect(Collectors.toSet());
    }

    private static Ending ending(Outcome outcome) {
        return Ending.of(outcome.problem(), outcome.memory(), outcome.output()).unordered();
    }

    private Ending run(String text, String... options) {
        return Nodes.run(
                engine,
                text,
                Parser.parse(text, null).dialect(),
                options.length == 2
                        ? Map.of(options[0], options[1])
                        : Map.of(options[0], options[1], options[2], options[3]));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSeedGivesOneRunInEveryEvaluator(boolean interleaves) {
        texts(interleaves).forEach(text -> {
            for (int seed = 0; seed < 3; seed++) {
                Setting setting = setting(text).deciding(Choices.USUAL.seeded(seed));
                assertThat(List.of(
                                run(text, "imp.Seed", "" + seed, "imp.Optimize", "false"),
                                Ending.ofSmallSteps(setting, SmallStep.Rules.DIRECT),
                                Ending.ofSmallSteps(setting, SmallStep.Rules.NIELSON),
                                interleaves
                                        ? run(text, "imp.Seed", "" + seed, "imp.MaxSteps", "100000")
                                        : Ending.ofBigSteps(setting, seed == 0)))
                        .as(text)
                        .containsOnly(run(text, "imp.Seed", "" + seed));
            }
        });
    }

    @Test
    void everyOutcomeCanBeRepeatedAndEveryRunIsListed() {
        texts(true).forEach(text -> {
            Exploration found = explored(setting(text));
            found.outcomes().stream()
                    .limit(12)
                    .forEach(it -> assertThat(
                                    run(text, "imp.Choices", it.choices()).unordered())
                            .as(text)
                            .isEqualTo(ending(it)));
            assertThat(found.mayDiverge()).as(text).isFalse();
            for (int seed = 0; seed < 5 && found.limit() == null; seed++) {
                Ending ending = run(text, "imp.Seed", "" + seed).unordered();
                if (!ending.error().equals("AssertionFailed")) {
                    assertThat(endings(found)).as(text).contains(ending);
                }
            }
        });
    }

    /** The explorer keeps branches apart and works each move out once. This follows whole configurations, and keeps nothing. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theExplorerFindsWhatTheRulesAllow(boolean insideExpressions) {
        int[] compared = {0};
        texts(true).forEach(text -> {
            Setting setting = setting(text).steppingInsideExpressions(insideExpressions);
            Exploration found = explored(setting);
            Set<Ending> all = found.limit() == null && found.states() < 500 ? AllRuns.of(setting) : null;
            if (all != null) {
                compared[0]++;
                assertThat(endings(found)).as(text).isEqualTo(all);
                found.outcomes()
                        .forEach(it -> assertThat(Ending.ofSmallSteps(
                                                setting.deciding(Choices.parse(it.choices())), SmallStep.Rules.DIRECT)
                                        .unordered())
                                .as(text)
                                .isEqualTo(ending(it)));
            }
        });
        assertThat(compared[0]).isGreaterThan(PROGRAMS / 2);
    }

    @Test
    void printingFormattingAndConvertingKeepTheOutcomes() {
        int[] converted = {0};
        texts(true).forEach(text -> {
            Exploration found = explored(setting(text));
            SyntaxTree tree = Parser.parse(text, null);
            String formatted = Formatter.format(new SourceText("", text), Options.NONE);
            assertThat(Formatter.format(new SourceText("", formatted), Options.NONE))
                    .isEqualTo(formatted);
            List<String> others = new ArrayList<>(List.of(
                    formatted,
                    text.lines().findFirst().orElseThrow() + "\n"
                            + Printer.like(tree).program(tree)));
            try {
                others.add(Converter.toImp(new SourceText("", text), tree, Map.of()));
                converted[0]++;
            } catch (Unsayable _) {
                // The count shows that this is not the rule.
            }
            for (String other : found.limit() == null ? others : List.<String>of()) {
                Exploration again = explored(setting(other));
                if (again.limit() == null) {
                    assertThat(clean(again)).as(text + "\n" + other).isEqualTo(clean(found));
                }
            }
        });
        assertThat(converted[0]).isGreaterThan(PROGRAMS / 2);
    }

    /** A converted program may create a variable sooner, which shows only if it does not get to its end. */
    private static Set<String> clean(Exploration found) {
        return found.outcomes().stream()
                .map(it -> (it.problem() == null ? "" : it.problem().kind()) + " "
                        + Stream.of("x", "y", "z").map(it.memory()::get).toList() + it.output())
                .collect(Collectors.toSet());
    }

    @Test
    void theSchedulerIsCompiled() {
        String text = """
                lock = 0; n = 0;
                { for (i = 0; i < 10000; i++) { atomic { await lock == 0; lock = 1; } t = n; n = t + 1; lock = 0; } }
                par { for (j = 0; j < 10000; j++) { havoc d in 1..3; atomic { await lock == 0; lock = 2; } { n += d; } or { n += 1; } lock = 0; } }
                """;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        try (Engine compiling = Polyglots.compiling(log)) {
            assertThat(Nodes.run(compiling, text, Dialect.IMP, Map.of())).isEqualTo(run(text, "imp.Optimize", "false"));
        }
        assertThat(log.toString(StandardCharsets.UTF_8)).contains("opt done");
    }
}
