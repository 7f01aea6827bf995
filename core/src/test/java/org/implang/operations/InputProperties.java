package org.implang.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.implang.syntax.Fault;
import org.implang.values.integers.Integers;

class InputProperties {
    private static final List<String> SEPARATORS = List.of(" ", ", ", "\t", "\n", "\r\n", " \r ");
    private static final List<String> NO_INTEGERS = List.of("-", "12x", "1.5", "--1", "3-4");
    private static final Input.Place PLACE = new Input.Place("x", List.of());

    @Property
    void whereTheBlocksEndChangesNothing(@ForAll long seed, @ForAll @IntRange(min = 1, max = 100) int block) {
        Random random = new Random(seed);
        List<BigInteger> numbers = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < 20; i++) {
            BigInteger magnitude = new BigInteger(random.nextInt(70), random);
            numbers.add(random.nextBoolean() ? magnitude : magnitude.negate());
            text.append(numbers.getLast()).append(SEPARATORS.get(random.nextInt(SEPARATORS.size())));
        }
        String wrong = NO_INTEGERS.get(random.nextInt(NO_INTEGERS.size()));
        String whole = text + wrong + " ";
        ByteArrayInputStream bytes = new ByteArrayInputStream(whole.getBytes(UTF_8));
        Input input = new Input((buffer, _) -> bytes.read(buffer, 0, block));

        for (BigInteger number : numbers) {
            assertThat(input.next(PLACE, Input.Origin::read)).isEqualTo(Integers.of(number));
        }
        assertThatThrownBy(() -> input.next(PLACE, Input.Origin::read))
                .isInstanceOfSatisfying(
                        Fault.class,
                        fault -> assertThat(fault.reason())
                                .startsWith("`" + wrong + "` on line "
                                        + whole.lines().count() + " "));
    }
}
