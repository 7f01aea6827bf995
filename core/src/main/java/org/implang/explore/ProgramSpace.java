package org.implang.explore;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.implang.semantics.Setting;
import org.implang.semantics.SmallStep;
import org.implang.semantics.State;
import org.implang.syntax.Command;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** The states of a program. In each, any one branch moves. What has been printed is no part of a state. */
final class ProgramSpace implements StateSpace {
    private final Setting setting;
    private final SmallStep rules;
    private final Layout layout;
    private final Places places;
    private final Moves moves;
    private final Numbering<Move.Ending> endings = new Numbering<>();
    private final int[] next;

    ProgramSpace(Setting setting) {
        this.setting = setting;
        this.rules = new SmallStep(setting, SmallStep.Rules.NIELSON);
        this.layout = new Layout(setting);
        this.places = new Places(setting, rules, layout);
        this.moves = new Moves(setting, rules, layout, places);
        this.next = new int[layout.width()];
    }

    @Override
    public int[] start() {
        int[] state = new int[layout.width()];
        new Move(0, layout.writes(setting.start(), new int[0], 0), false, null, List.of(), "", Span.NONE).write(state);
        enter(state, Layout.BRANCHES, places.numberOf(rules.start()));
        return state;
    }

    @Override
    public void successors(int[] state, Sink sink) {
        int first = Layout.BRANCHES;
        int end = layout.firstVariable();
        int running = 0;
        for (int at = first; at < end; at++) {
            if (canMove(state[at]) && places.get(state[at]).isUninterruptible()) {
                first = at;
                end = at + 1;
                running = 0;
            }
            running += canMove(state[at]) ? 1 : 0;
        }
        Move firstWait = null;
        int waiting = 0;
        for (int at = first; at < end; at++) {
            if (!canMove(state[at])) {
                continue;
            }
            Move[] known = moves.of(state[at], state);
            if (known != null && known.length == 1 && known[0].waits()) {
                firstWait = waiting++ == 0 ? known[0] : firstWait;
            } else if (!takeAll(state, at, running > 1 ? at - Layout.BRANCHES : 0, known, sink)) {
                return;
            }
        }
        if (firstWait != null && waiting == running) {
            sink.accept(after(state, Layout.BRANCHES, firstWait), 0, firstWait);
        }
    }

    private boolean canMove(int place) {
        return place != 0 && places.get(place).branches().length == 0;
    }

    private boolean takeAll(int[] state, int at, int branch, Move @Nullable [] known, Sink sink) {
        if (known == null) {
            return moves.forEach(state[at], state, move -> sink.accept(after(state, at, move), branch, move));
        }
        for (Move move : known) {
            if (!sink.accept(after(state, at, move), branch, move)) {
                return false;
            }
        }
        return true;
    }

    private int[] after(int[] state, int at, Move move) {
        System.arraycopy(state, 0, next, 0, next.length);
        move.write(next);
        if (move.ending() != null) {
            layout.end(next, 1 + endings.numberOf(move.ending()));
        } else {
            enter(next, at, move.next());
        }
        return next;
    }

    /** Puts a branch at a place, and does what needs no turn of its own: it starts the branches of a {@code par}, and ends one. */
    private void enter(int[] state, int at, int place) {
        state[at] = place;
        while (state[at] != 0 && places.get(state[at]).isUnnoticed()) {
            Move move = Objects.requireNonNull(moves.of(state[at], state))[0];
            move.write(state);
            state[at] = move.next();
        }
        if (state[at] == 0) {
            join(state, at);
            return;
        }
        int[] branches = places.get(state[at]).branches();
        // All must be running before the first can end.
        for (int i = 0; i < branches.length; i += 2) {
            state[branches[i]] = branches[i + 1];
        }
        for (int i = 0; i < branches.length; i += 2) {
            enter(state, branches[i], branches[i + 1]);
        }
    }

    /** A branch has ended. If it was the last of its {@code par}, what follows that goes on. */
    private void join(int[] state, int ended) {
        if (ended == Layout.BRANCHES) {
            layout.end(state, 1 + endings.numberOf(Move.Ending.NORMAL));
        }
        for (int at = Layout.BRANCHES; at < ended; at++) {
            if (state[at] == 0) {
                continue;
            }
            int[] branches = places.get(state[at]).branches();
            boolean isOwn = false;
            boolean allEnded = true;
            for (int i = 0; i < branches.length; i += 2) {
                isOwn |= branches[i] == ended;
                allEnded &= state[branches[i]] == 0;
            }
            if (isOwn && allEnded) {
                enter(
                        state,
                        at,
                        places.numberOf(
                                places.get(state[at]).configuration().control().joined()));
                return;
            }
        }
    }

    @Override
    public boolean isFinal(int[] state) {
        return state[Layout.ENDING] != 0;
    }

    @Override
    public long bytes() {
        return layout.bytes() + places.bytes();
    }

    State memory(int[] state) {
        return layout.memory(state);
    }

    /** The error of a state that is final, if it has one. */
    @Nullable
    Diagnostic problem(int[] state) {
        return isFinal(state) ? endings.get(state[Layout.ENDING] - 1).problem() : null;
    }

    /** What remains of each branch that can move. */
    List<Iterable<Command>> remaining(int[] state) {
        return IntStream.range(Layout.BRANCHES, layout.firstVariable())
                .filter(at -> canMove(state[at]))
                .mapToObj(at -> Objects.requireNonNull(
                        places.get(state[at]).configuration().top().shown()))
                .toList();
    }
}
