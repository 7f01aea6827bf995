package org.implang.verify.conditions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.implang.values.PersistentList;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Terms;

/** All the runs that reach one point: what is known of them, and the value of each variable as a term. It never changes. */
public final class State {
    private final PathCondition path;

    /** The variables that have been assigned on any path so far, with their positions in every state's list of values. */
    private final Variables variables;

    private final PersistentList<Term> values;

    private record Variables(List<Term> inOrder, Map<Term, Integer> positions) {
        int positionOf(Term variable) {
            return positions.computeIfAbsent(variable, _ -> {
                inOrder.add(variable);
                return inOrder.size() - 1;
            });
        }
    }

    private State(PathCondition path, Variables variables, PersistentList<Term> values) {
        this.path = path;
        this.variables = variables;
        this.values = values;
    }

    static State initial(Terms terms) {
        return new State(
                PathCondition.none(terms), new Variables(new ArrayList<>(), new HashMap<>()), PersistentList.empty());
    }

    public PathCondition path() {
        return path;
    }

    /** The term with each variable replaced by its value. One that has not been assigned stands for itself. */
    public Term valueOf(Term term) {
        return term.replacing(
                part -> {
                    Integer position = variables.positions.get(part);
                    return position == null ? null : valueAt(position);
                },
                new HashMap<>());
    }

    private Term valueAt(int position) {
        return position < values.size() ? values.get(position) : variables.inOrder.get(position);
    }

    boolean isPossible() {
        return !path.isImpossible();
    }

    State knowing(Term fact) {
        return new State(path.and(fact), variables, values);
    }

    State testing(Term condition) {
        return new State(path.tested(condition), variables, values);
    }

    State with(List<Term> assigned, List<Term> newValues) {
        PersistentList<Term> changed = values;
        for (int i = 0; i < assigned.size(); i++) {
            int position = variables.positionOf(assigned.get(i));
            while (changed.size() < position) {
                changed = changed.with(changed.size(), variables.inOrder.get(changed.size()));
            }
            changed = changed.with(position, newValues.get(i));
        }
        return new State(path, variables, changed);
    }

    /** The runs of both states. A variable has this one's value in the runs that came this way, and otherwise the other's. */
    @SuppressWarnings("ReferenceEquality") // most forks assign nothing, and then share their list
    State merge(State other) {
        PathCondition.Meeting meeting = PathCondition.meet(path, other.path);
        PersistentList<Term> merged = values;
        for (int i = 0; values != other.values && i < Math.max(values.size(), other.values.size()); i++) {
            if (i >= values.size() || valueAt(i) != other.valueAt(i)) {
                merged = merged.with(i, meeting.cameByFirst().choose(valueAt(i), other.valueAt(i)));
            }
        }
        return new State(meeting.path(), variables, merged);
    }
}
