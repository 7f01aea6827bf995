package org.implang.verify.smt;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Asks a solver whether formulas can be satisfied. A crash, a silence or a strange reply is never an answer. */
public final class Solver {
    public enum Answer {
        SAT,
        UNSAT,
        UNKNOWN
    }

    private static final String OPTIONS =
            "(set-option :produce-models true)\n(set-option :produce-unsat-cores true)\n(set-logic ALL)\n";

    /** How long after its own time limit a solver is killed. */
    private static final long GRACE_MILLIS = 300;

    private static final int MOST_FAILURES = 3;

    private final Pipe pipe;
    private final Deadline deadline;

    /** What undoes the last question. It is sent with the next, so that a model can be asked for in between. */
    private String undo = OPTIONS;

    private Set<SmtSymbol> declared = Set.of();
    private @Nullable String trouble;
    private int failures;

    public Solver(Pipe pipe, Deadline deadline) {
        this.pipe = pipe;
        this.deadline = deadline;
    }

    /** What last went wrong with the process, if anything has. */
    public @Nullable String trouble() {
        return trouble;
    }

    /** Puts a question whose answer is known. A program that gets it wrong is not asked again. */
    public boolean works() {
        Terms terms = new Terms();
        Term x = terms.fresh("x", Sort.INT);
        if (check(x.plus(x).equalTo(42), deadline.share(2)) != Answer.SAT
                || !values(List.of(x)).equals(List.of(BigInteger.valueOf(21)))) {
            trouble = trouble != null ? trouble : "it gave no right answer to a simple question";
            failures = MOST_FAILURES;
        }
        return failures < MOST_FAILURES;
    }

    public Answer check(Term formula, Deadline limit) {
        return check(formula, List.of(), limit);
    }

    /** With boolean variables that are taken to be true. If that cannot be, {@link #core} says which of them are to blame. */
    public Answer check(Term formula, List<Term> assumed, Deadline limit) {
        String question = assumed.isEmpty()
                ? "(check-sat)\n"
                : assumed.stream().map(Script::of).collect(Collectors.joining(" ", "(check-sat-assuming (", "))\n"));
        return ask("(push 1)\n", assertion(formula, assumed) + question, "(pop 1)\n", limit);
    }

    /** Slower to start, but the solver may transform the whole formula, which often decides a nonlinear one. */
    public Answer checkAfresh(Term formula, Deadline limit) {
        return ask(
                "(reset)\n(set-option :produce-models true)\n(set-option :produce-unsat-cores false)\n(set-logic ALL)\n",
                assertion(formula, List.of()) + "(check-sat)\n",
                "(reset)\n" + OPTIONS,
                limit);
    }

    /**
     * Looks for predicates that make Horn clauses true for all values of their variables. Gives their definitions, or none.
     *
     * @param settings Z3's own, each as {@code :name value}
     */
    public List<Reply> solveHorn(List<Term> clauses, List<String> settings, Deadline limit) {
        StringBuilder script = new StringBuilder();
        clauses.stream()
                .flatMap(it -> Script.symbols(it).stream())
                .distinct()
                .filter(SmtSymbol::isRelation)
                .forEach(it -> script.append(Script.declaration(it)));
        for (Term clause : clauses) {
            script.append(Script.symbols(clause).stream()
                            .filter(it -> !it.isRelation())
                            .map(it -> "(" + it.smt() + " " + it.sort().smt() + ")")
                            .collect(Collectors.joining("", "(assert (forall ((k0 Int)", ") ")))
                    .append(Script.of(clause))
                    .append("))\n");
        }
        String start = settings.stream()
                .map(it -> "(set-option " + it + ")\n")
                .collect(Collectors.joining(
                        "", "(reset)\n(set-option :produce-unsat-cores false)\n", "(set-logic HORN)\n"));
        // A solver that knows no Horn clauses is not a broken one.
        int before = failures;
        String earlier = trouble;
        Reply model = ask(start, script + "(check-sat)\n", "(reset)\n" + OPTIONS, limit) == Answer.SAT
                ? request("(get-model)\n")
                : null;
        failures = before;
        trouble = earlier;
        return model == null
                ? List.of()
                : model.items().stream()
                        .filter(it -> it.item(0).word().equals("define-fun"))
                        .toList();
    }

    /** After {@code SAT}: a {@link BigInteger} or a {@link Boolean} for each term, or nothing if the solver will not say. */
    public List<Object> values(List<Term> wanted) {
        Map<Term, Term> free = new HashMap<>();
        for (Term term : wanted) {
            term.everything().stream()
                    .filter(it -> it.is(Op.FORALL) || (it.is(Op.SYMBOL) && !declared.contains(it.symbol())))
                    .forEach(it -> free.put(it, it.terms().blank(it.sort())));
        }
        Reply reply = wanted.isEmpty()
                ? null
                : request(wanted.stream()
                        .map(it -> Script.of(it.replacing(free)))
                        .collect(Collectors.joining(" ", "(get-value (", "))\n")));
        List<Object> values = new ArrayList<>();
        for (int i = 0; reply != null && i < wanted.size(); i++) {
            Object value = reply.item(i).item(1).value();
            if (value == null
                    || value instanceof Boolean != wanted.get(i).sort().ofTruths()) {
                return List.of();
            }
            values.add(value);
        }
        return values;
    }

    /** After {@code UNSAT}: enough of the assumed variables to make it so. */
    public List<Term> core(List<Term> assumed) {
        Reply reply = assumed.isEmpty() ? null : request("(get-unsat-core)\n");
        return reply == null || reply.item(0).word().equals("error")
                ? assumed
                : assumed.stream()
                        .filter(it ->
                                reply.items().contains(new Reply(it.symbol().smt(), List.of())))
                        .toList();
    }

    private String assertion(Term formula, List<Term> assumed) {
        Set<SmtSymbol> symbols = Script.symbols(formula);
        assumed.forEach(it -> symbols.add(it.symbol()));
        declared = symbols;
        return declared.stream().map(Script::declaration).collect(Collectors.joining()) + "(assert "
                + Script.of(formula) + ")\n";
    }

    private Answer ask(String start, String question, String end, Deadline limit) {
        deadline.check();
        long millis = Math.min(Integer.MAX_VALUE, Math.min(limit.millisLeft(), deadline.millisLeft()));
        if (failures >= MOST_FAILURES || millis == 0) {
            return Answer.UNKNOWN;
        }
        // The last question's limit must not cut the start short, and a solver may forget the new one at a reset.
        String timeout = "(set-option :timeout " + millis + ")\n";
        String commands = undo + timeout + start + (start.startsWith("(reset)") ? timeout : "") + question;
        undo = end;
        Reply reply = exchange(commands, millis);
        if (reply != null && !Set.of("sat", "unsat", "unknown").contains(reply.word())) {
            String said = reply.toString();
            // Z3 can notice that its time is up while it still reads the question.
            restart(said.contains("cancel") || said.equals("timeout") ? null : "it replied `" + said + "`");
        }
        return reply == null
                ? Answer.UNKNOWN
                : switch (reply.word()) {
                    case "sat" -> Answer.SAT;
                    case "unsat" -> Answer.UNSAT;
                    default -> Answer.UNKNOWN;
                };
    }

    private @Nullable Reply request(String command) {
        return exchange(command, deadline.orIn(1_000).millisLeft());
    }

    private @Nullable Reply exchange(String commands, long millis) {
        Deadline limit = Deadline.in(millis + GRACE_MILLIS);
        pipe.write(commands);
        try {
            Reply reply = Reply.read(pipe, limit);
            while (reply.word().equals("success") || reply.word().equals("unsupported")) {
                reply = Reply.read(pipe, limit);
            }
            return reply;
        } catch (Pipe.Silence _) {
            restart(null);
        } catch (IOException failure) {
            restart(failure.getMessage());
        }
        return null;
    }

    private void restart(@Nullable String problem) {
        pipe.kill();
        undo = OPTIONS;
        if (problem != null) {
            trouble = problem;
            failures++;
        }
    }
}
