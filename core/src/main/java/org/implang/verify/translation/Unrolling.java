package org.implang.verify.translation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Type;
import org.implang.verify.smt.Term;

/** A loop as its first few turns, for a search. Longer runs are dropped, so no proof may come of this. */
record Unrolling(Loops rule) {
    void translate() {
        Translator translator = rule.translator();
        Statement.Loop loop = rule.loop();
        Cut cut = new Cut(Cut.Kind.LOOP, loop.span());
        List<Statement.Descend> clauses = Termination.measuresAmong(rule.clauses());
        Descents.Duty duty = clauses.isEmpty() ? null : translator.descents.of(cut, clauses);
        Descents.Earlier earlier = null;
        List<Map<Symbol, Value>> seen = new ArrayList<>();
        for (int turns = 0; translator.code.isReachable(); turns++) {
            rule.checkInvariants(Claim.Moment.PLAIN);
            rule.test();
            if (duty != null) {
                if (earlier != null) {
                    translator.descents.compare(earlier, duty, false);
                }
                earlier = translator.descents.start(duty);
            }
            if (translator.problem.isTotal() && !translator.problem.calls().reads(List.of(loop))) {
                checkForRepeat(seen);
            }
            if (turns == translator.whole.depth || !translator.invocations.mayUnrollMore()) {
                return;
            }
            rule.turn();
        }
    }

    /** A turn that starts like one of the two before it shows a run that never ends. */
    private void checkForRepeat(List<Map<Symbol, Value>> seen) {
        Translator translator = rule.translator();
        Map<Symbol, Value> now = new LinkedHashMap<>();
        for (Symbol name : Statement.writes(List.of(rule.loop())).keySet()) {
            Memory.Slot slot = translator.code.memory().get(name);
            if (slot != null && slot.type() != Type.UNKNOWN) {
                now.put(name, slot.value().changing((_, part) -> translator.code.keep(part)));
            }
        }
        for (Map<Symbol, Value> before : seen.subList(Math.max(0, seen.size() - 2), seen.size())) {
            List<Term> same = new ArrayList<>();
            now.forEach((name, value) -> {
                Value old = before.get(name);
                same.add(
                        old != null && old.type() == value.type() ? old.equalTo(value) : translator.terms.truth(false));
            });
            translator.require(
                    Obligation.ends(new Cut(Cut.Kind.LOOP, rule.loop().span()), null),
                    Claim.Moment.TURN,
                    translator.terms.all(same).not());
        }
        seen.add(now);
    }
}
