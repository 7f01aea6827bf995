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

/**
 * Asks a solver whether formulas can be satisfied. A crash, a silence or a strange reply is never an answer.
 *
 * <p>Each question has a budget in the solver's own count of resources, so its answer is the same on a busy machine. The clock is a
 * last resort, for the methods that neglect that count.
 */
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

    /** A question's time is several times what its budget usually takes. */
    private static final long UNITS_PER_MILLI = 400;

    private static final long LEAST_MILLIS = 1_500;
    private static final long SIMPLE_QUESTION = 100_000;

    /** The ways in which Z3 can go about products of variables. Other solvers have one. */
    public enum Method {
        /** It leaves out the complete procedure for real arithmetic, which does not count what it spends. */
        USUAL(":smt.arith.solver 6", ":smt.arith.nl.nra false"),
        /** The older solver for arithmetic, whose Gröbner bases often succeed where the newer one's do not. */
        OLDER(":smt.arith.solver 2", ":smt.arith.nl.nra false"),
        /** All that it has. Only the clock can stop it. */
        COMPLETE(":smt.arith.solver 6", ":smt.arith.nl.nra true");

        private final String options;

        Method(String solver, String complete) {
            this.options = "(set-option " + solver + ")\n(set-option " + complete + ")\n";
        }
    }

    private final Pipe pipe;
    private Deadline deadline;

    /** What undoes the last question. It is sent with the next, so that a model can be asked for in between. */
    private String undo = OPTIONS;

    private Set<SmtSymbol> declared = Set.of();
    private @Nullable String trouble;
    private int failures;
    private boolean isGreeted;
    private boolean isZ3;
    private boolean hasMetClock;

    public Solver(Pipe pipe, Deadline deadline) {
        this.pipe = pipe;
        this.deadline = deadline;
    }

    /** A search stops early, and then the check of what it has found gets the rest of the time. */
    public void workUntil(Deadline other) {
        deadline = other;
    }

    /** What last went wrong with the process, if anything has. */
    public @Nullable String trouble() {
        return trouble;
    }

    /** Whether the clock, and not its budget, has ended some question. The answers may then differ on another run. */
    public boolean hasMetClock() {
        return hasMetClock;
    }

    public boolean knows(Method method) {
        return isZ3 || method == Method.USUAL;
    }

    /** Puts a question whose answer is known. A program that gets it wrong is not asked again. */
    public boolean works() {
        if (isGreeted) {
            return failures < MOST_FAILURES;
        }
        isGreeted = true;
        Terms terms = new Terms();
        Term x = terms.fresh("x", Sort.INT);
        Reply name = exchange("(get-info :name)\n(echo \"ready\")\n", deadline.millisLeft() / 4);
        isZ3 = name != null && name.item(1).word().contains("Z3");
        if (name != null && !name.word().contains("ready")) {
            exchange("", deadline.millisLeft() / 4);
        }
        if (name == null) {
            trouble = trouble != null ? trouble : "it gave no answer";
            failures = MOST_FAILURES;
            return false;
        }
        undo = options(Method.USUAL);
        if (check(x.plus(x).equalTo(42), SIMPLE_QUESTION) != Answer.SAT
                || !values(List.of(x)).equals(List.of(BigInteger.valueOf(21)))) {
            trouble = trouble != null ? trouble : "it gave no right answer to a simple question";
            failures = MOST_FAILURES;
        }
        return failures < MOST_FAILURES;
    }

    private String options(Method method) {
        return (isZ3 ? method.options : "") + OPTIONS;
    }

    public Answer check(Term formula, long budget) {
        return check(formula, List.of(), budget);
    }

    /** With boolean variables that are taken to be true. If that cannot be, {@link #core} says which of them are to blame. */
    public Answer check(Term formula, List<Term> assumed, long budget) {
        String question = assumed.isEmpty()
                ? "(check-sat)\n"
                : assumed.stream().map(Script::of).collect(Collectors.joining(" ", "(check-sat-assuming (", "))\n"));
        return ask("(push 1)\n", assertion(formula, assumed) + question, "(pop 1)\n", budget);
    }

    /** Slower to start, but the solver may transform the whole formula, which often decides a nonlinear one. */
    public Answer checkAfresh(Term formula, Method method, long budget) {
        return ask(
                "(reset)\n" + options(method).replace("cores true", "cores false"),
                assertion(formula, List.of()) + "(check-sat)\n",
                "(reset)\n" + options(Method.USUAL),
                budget);
    }

    /**
     * Looks for predicates that make Horn clauses true for all values of their variables. Gives their definitions, or none. Only Z3 can.
     *
     * @param settings Z3's own, each as {@code :name value}
     */
    public List<Reply> solveHorn(List<Term> clauses, List<String> settings, long budget) {
        if (!isZ3) {
            return List.of();
        }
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
        // A solver that refuses these clauses is not a broken one.
        int before = failures;
        String earlier = trouble;
        Reply model = ask(start, script + "(check-sat)\n", "(reset)\n" + options(Method.USUAL), budget) == Answer.SAT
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

    private Answer ask(String start, String question, String end, long budget) {
        deadline.check();
        if (failures >= MOST_FAILURES) {
            return Answer.UNKNOWN;
        }
        Deadline clock = deadline.orIn(LEAST_MILLIS + budget / UNITS_PER_MILLI);
        long millis = Math.max(1, clock.millisLeft());
        // Z3 also counts the reading of a question, so its limits are set only for the answer.
        int check = question.lastIndexOf("(check-sat");
        String commands = undo
                + start
                + question.substring(0, check)
                + limits(budget, millis)
                + question.substring(check)
                + limits(0, 0);
        undo = end;
        Reply reply = exchange(commands, millis);

        hasMetClock |= clock.hasPassed();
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

    /** Zero is no limit. */
    private String limits(long budget, long millis) {
        return "(set-option :reproducible-resource-limit " + budget + ")\n"
                + (isZ3 ? "(set-option :timeout " + (millis == 0 ? Integer.MAX_VALUE : millis) + ")\n" : "");
    }

    private @Nullable Reply request(String command) {
        return exchange(command, deadline.orIn(2 * LEAST_MILLIS).millisLeft());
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
        undo = options(Method.USUAL);
        if (problem != null) {
            trouble = problem;
            failures++;
        }
    }
}
