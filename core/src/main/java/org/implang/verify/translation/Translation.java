package org.implang.verify.translation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Type;
import org.implang.verify.conditions.Command;
import org.implang.verify.conditions.Graph;
import org.implang.verify.smt.Sort;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Terms;
import org.jspecify.annotations.Nullable;

/** One translation of a whole program: a graph for the top level, and one for each function that is proved apart from its calls. */
final class Translation {
    /** What the conditions are for. */
    enum Purpose {
        /** A verdict. Every proposal is relied on. */
        PROOF,
        /** Finding out which proposals hold. Each is relied on only under a boolean of its own. */
        TENTATIVE,
        /** Finding a run that fails. Loops and calls are unrolled, and nothing is forgotten. */
        SEARCH
    }

    record Asserted(Command.Assert command, Claim claim) {}

    final Problem problem;
    final Purpose purpose;

    /** In a search, how far loops and recursions are unrolled. */
    final int depth;

    final Terms terms;
    final Numbers numbers;
    final Functions functions = new Functions(this);

    final List<Graph> graphs = new ArrayList<>();
    final List<Start> starts = new ArrayList<>();
    final List<Asserted> asserted = new ArrayList<>();
    final List<Conditions.Assumption> assumptions = new ArrayList<>();
    final Map<Cut, Cut.View> cuts = new LinkedHashMap<>();
    final Map<Proposal, Term> switches = new LinkedHashMap<>();

    private final Map<Cut, List<Proposal>> proposals = new HashMap<>();

    Translation(Problem problem, Purpose purpose, int depth, Collection<? extends Proposal> proposed, Terms terms) {
        this.problem = problem;
        this.purpose = purpose;
        this.depth = depth;
        this.terms = terms;
        this.numbers = new Numbers(terms, problem.program().arithmetic(), problem.holdsOnlyNaturals());
        for (Proposal proposal : proposed) {
            if (problem.calls().isHarmless(proposal, proposed)) {
                proposals
                        .computeIfAbsent(proposal.cut(), _ -> new ArrayList<>())
                        .add(proposal);
            }
        }
    }

    Conditions ofWholeProgram() {
        if (problem.provesTopLevel()) {
            new Translator(this, null).topLevel();
        }
        problem.specified().forEach(functions::proveForAllArguments);
        functions.finish();
        return new Conditions(this);
    }

    /** All at a cut but its measure. */
    List<Proposal> factsAt(Cut cut) {
        return proposals.getOrDefault(cut, List.of()).stream()
                .filter(it -> !(it instanceof Proposal.Measure))
                .toList();
    }

    Proposal.@Nullable Measure measureAt(Cut cut) {
        return proposals.getOrDefault(cut, List.of()).stream()
                .filter(Proposal.Measure.class::isInstance)
                .map(Proposal.Measure.class::cast)
                .findFirst()
                .orElse(null);
    }

    Term switchOf(Proposal proposal) {
        return switches.computeIfAbsent(
                proposal,
                _ -> purpose == Purpose.TENTATIVE && !(proposal instanceof Proposal.Measure)
                        ? terms.fresh("proposal", Sort.BOOL)
                        : terms.truth(true));
    }

    /** Notes what a proposal at a cut may mention. A cut in a function is met once for each call. */
    void noteCut(Cut cut, @Nullable Subprogram function, Memory memory, Set<Symbol> changing) {
        Map<Symbol, Type> variables = memory.usable();
        Cut.View earlier = cuts.get(cut);
        if (earlier != null) {
            variables.entrySet().retainAll(earlier.variables().entrySet());
        }
        cuts.put(cut, new Cut.View(function, variables, changing));
    }
}
