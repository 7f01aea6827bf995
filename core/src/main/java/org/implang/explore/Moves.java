package org.implang.explore;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.implang.semantics.Activation;
import org.implang.semantics.Configuration;
import org.implang.semantics.Control;
import org.implang.semantics.Setting;
import org.implang.semantics.SmallStep;
import org.implang.semantics.Stuck;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * Has the small-step rules work out the moves of a branch. A move depends only on the branch's place and on the few variables in its
 * footprint, so it is worked out once, and serves every state that agrees on those. That is what makes the slow rules fast enough.
 */
final class Moves {
    /** A call or an {@code atomic} that takes more steps is cut into several moves, so that a cycle inside it shows. */
    private static final int LONGEST = 1_000;

    private static final int MOST_OF_ONE_PLACE = 1 << 10;
    private static final int MOST_KEPT = 1 << 17;

    private final Setting setting;
    private final SmallStep rules;
    private final Layout layout;
    private final Places places;
    private final int[] key;
    private final List<Move @Nullable []> kept = new ArrayList<>();
    private VectorSet keys;
    private int keptMoves;

    Moves(Setting setting, SmallStep rules, Layout layout, Places places) {
        this.setting = setting;
        this.rules = rules;
        this.layout = layout;
        this.places = places;
        this.key = new int[layout.width()];
        this.keys = new VectorSet(key.length);
    }

    /** Null if they are too many to keep, as for a {@code havoc} with a wide range. */
    Move @Nullable [] of(int place, int[] state) {
        int[] footprint = places.get(place).footprint();
        key[0] = place;
        key[1] = state[Layout.CONSUMED];
        for (int i = 0; i < footprint.length; i++) {
            key[2 + i] = state[footprint[i]];
        }
        if (keptMoves > MOST_KEPT) {
            keys = new VectorSet(key.length);
            kept.clear();
            keptMoves = 0;
        }
        int number = keys.add(key, 2 + footprint.length);
        if (number == kept.size()) {
            List<Move> moves = new ArrayList<>(1);
            kept.add(
                    forEach(place, state, move -> moves.add(move) && moves.size() < MOST_OF_ONE_PLACE)
                            ? moves.toArray(new Move[0])
                            : null);
            keptMoves += 1 + moves.size();
        }
        return kept.get(number);
    }

    /** Works them out one at a time, for as long as the action says true. Says whether it has got to their end. */
    boolean forEach(int number, int[] state, Predicate<Move> action) {
        Places.Place place = places.get(number);
        Configuration from = place.configuration().caller() != null
                ? place.configuration()
                : new Configuration(
                        place.configuration().control(),
                        layout.memory(state, place.footprint()),
                        state[Layout.CONSUMED],
                        0,
                        null);
        EveryChoice chooser = new EveryChoice();
        do {
            Move move = run(place, from, chooser);
            if (move != null && !action.test(move)) {
                return false;
            }
        } while (chooser.advance());
        return true;
    }

    /** Null if it fails an assumption. */
    private @Nullable Move run(Places.Place place, Configuration from, EveryChoice chooser) {
        Configuration now = from;
        StringBuilder output = new StringBuilder();
        Span span = Span.NONE;
        int steps = 0;
        SmallStep.Step step;
        do {
            // The `try` holds the step alone. With the whole loop in it, the playground fails at each run-time error.
            try {
                step = Objects.requireNonNull(rules.step(now, chooser));
            } catch (Stuck stuck) {
                return stuck.is(Stuck.Cause.ASSUMPTION)
                        ? null
                        : new Move(
                                0,
                                layout.writes(rules.lastState(now, stuck), place.footprint(), 0),
                                stuck.is(Stuck.Cause.WAITING) && steps == 0 && !place.isUninterruptible(),
                                new Move.Ending(Activation.explain(
                                        stuck.diagnostic(),
                                        now.activation(),
                                        setting.program().text())),
                                chooser.decisions(),
                                output.toString(),
                                span.isEmpty() ? stuck.span() : span);
            }
            span = span.isEmpty() ? step.span() : span;
            output.append(step.output() == null ? "" : step.output() + "\n");
            now = step.to();
        } while (++steps < LONGEST && goesOn(now, chooser));
        int[] writes = layout.writes(now.top().state(), place.footprint(), now.consumed());
        return new Move(
                places.numberOf(now),
                writes,
                false,
                step.rule().equals("halt") ? Move.Ending.NORMAL : null,
                chooser.decisions(),
                output.isEmpty() ? "" : output.toString(),
                span);
    }

    /** A move ends after a decision, so that the search can merge the ways that meet again. */
    private boolean goesOn(Configuration now, EveryChoice chooser) {
        Control control = now.control();
        if (now.caller() != null || control.isUninterruptible()) {
            return !chooser.hasDecided();
        }
        return control.remaining() != null && control.branches().isEmpty() && rules.isUnnoticed(control);
    }
}
