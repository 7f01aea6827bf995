package org.implang.semantics;

import org.implang.faults.Faults;
import org.implang.program.Statement;
import org.implang.syntax.Span;

/** What both kinds of rules do for a choice, with guards or without. */
final class Guards {
    private Guards() {}

    /** Evaluates all the guards in one go. Gives the index of an arm whose guard is true, or -1. */
    static int choose(Statement.Choice choice, Expressions expressions) {
        boolean[] enabled = new boolean[choice.arms().size()];
        int count = 0;
        int last = -1;
        for (int i = 0; i < enabled.length; i++) {
            enabled[i] = !choice.hasGuards()
                    || expressions.testWhole(choice.arms().get(i).condition());
            count += enabled[i] ? 1 : 0;
            last = enabled[i] ? i : last;
        }
        return count < 2
                ? last
                : Stuck.at(choice.span(), () -> expressions.chooser().arm(enabled, _ -> false));
    }

    static int chooseOrAbort(Statement.Choice choice, Expressions expressions) {
        int arm = choose(choice, expressions);
        if (arm < 0) {
            throw new Stuck(Faults.aborted(true), choice.span());
        }
        return arm;
    }

    static String ruleOf(Statement.Choice choice, int arm) {
        return (choice.hasGuards() ? "guard-" : "or-") + (arm + 1);
    }

    /** The guard that has let an arm run, or else the whole command. */
    static Span placeOf(Statement.Choice choice, int arm) {
        return arm >= 0 && choice.hasGuards()
                ? choice.arms().get(arm).condition().span()
                : choice.span();
    }
}
