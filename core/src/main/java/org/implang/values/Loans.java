package org.implang.values;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@linkplain Loan loans} of one run. A lent array has the number of its loan in its count of holders. */
public final class Loans {
    static final int MOST = 8;

    /** It is mostly the only one, and compiled code reaches it quickest. */
    private final Loan first = new Loan(this, 0);

    private final Loan[] all = new Loan[MOST];

    private final Lender ofCommand = new Lender(this);

    public Loans() {
        Arrays.setAll(all, number -> number == 0 ? first : new Loan(this, number));
    }

    public static boolean hasFirst(ImpArray lent) {
        return Ownership.loanNumber(lent) == 0;
    }

    public Loan first() {
        return first;
    }

    /** The loan of a lent array. */
    public Loan of(ImpArray lent) {
        return all[Ownership.loanNumber(lent)];
    }

    /** For a place that lends its array while one command runs. Such commands may nest, and only the outermost lends. */
    public Lender ofCommand() {
        return ofCommand;
    }

    /** Takes over one hold on an array, for the loan that it has or a new one. Gives null if there can be none. */
    @Nullable
    Loan admit(ImpArray array) {
        if (Ownership.isLent(array)) {
            of(array).join();
            return of(array);
        }
        for (Loan loan : all) {
            if (loan.tryOpen(array)) {
                return loan;
            }
        }
        return null;
    }

    List<Loan> open() {
        return Arrays.stream(all).filter(it -> it.lenders() > 0).toList();
    }
}
