package org.implang.launcher.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Changes one place of a program's text. */
final class Mutations {
    private static final List<List<String>> CHANGES = List.of(
            List.of(" < ", " <= "),
            List.of(" >= ", " > "),
            List.of(" != ", " < "),
            List.of(" + ", " - "),
            List.of(" + ", " + 0 + "),
            List.of("z = z + 1;", "z++;"),
            List.of("41", "37"),
            List.of(" / 2", " >> 1"),
            List.of(" % 2", " & 1"),
            List.of(" & 7", " % 8"),
            List.of(" << 2", " * 4"),
            List.of("abs(z)", "z"),
            List.of("break", "continue"),
            List.of(" < 10;", " < 11;"),
            List.of(" and ", " or "),
            List.of("b = a;", "b = a[..];"),
            List.of("+= x", "+= (x == 58 ? 0 : x)"),
            List.of("-= y", "-= (y == 23 ? 1 : y)"));

    private Mutations() {}

    static String of(String text, Random random) {
        List<String> changed = new ArrayList<>(List.of(text));
        for (List<String> change : CHANGES) {
            String from = change.getFirst();
            for (int at = text.indexOf(from); at >= 0; at = text.indexOf(from, at + 1)) {
                changed.add(text.substring(0, at) + change.getLast() + text.substring(at + from.length()));
            }
        }
        return changed.get(random.nextInt(changed.size()));
    }
}
