package org.implang.launcher.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ParsersTest {
    @Test
    void theQuickParserAgreesWithTheFullOneOrGivesUp() {
        List<String> words = new ArrayList<>(
                List.of("a.imp", "-", "x", "-3", "--", "--help", "--set=n=1", "@f", "a,b", "\"q\"", ""));
        Stream.of(Flag.values()).forEach(flag -> words.add(flag.spelling()));
        Random random = new Random(1);
        int agreed = 0;
        for (int i = 0; i < 40_000; i++) {
            Subcommand command = List.of(Subcommand.values()).get(random.nextInt(Subcommand.values().length));
            List<String> args = random.ints(random.nextInt(5), 0, words.size())
                    .mapToObj(words::get)
                    .toList();
            Invocation quick = args.isEmpty() && i > 100 ? null : QuickParser.parse(command, args, Map.of());
            if (quick != null) {
                assertThat(FullParser.parse(command, args, Map.of()))
                        .as("%s", args)
                        .isEqualTo(quick);
                agreed++;
            }
        }
        assertThat(agreed).isGreaterThan(1000);
    }
}
