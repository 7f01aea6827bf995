package org.implang.values;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@linkplain Loan loans} of one run. A lent array has the number of its loan in its count of holders. */
public final class Loans {
    static final int MOST = 8;

    /** It is mostly the only one. Testing for it spares compiled code a long chain of loads that depend on each other. */
    private final Loan first = new Loan(this, 0);

    private final Loan[] all = new Loan[MOST];

    /** A bit for each loan that is closed. */
    private int closed = (1 << MOST) - 1;

    private final Lender ofCommand = new Lender(this);

    public Loans() {
        Arrays.setAll(all, number -> number == 0 ? first : new Loan(this, number));
    }

    /** The loan of a lent array. */
    public Loan of(ImpArray lent) {
        int number = Ownership.loanNumber(lent);
        return number == 0 ? first : all[number];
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
        } else if (closed == 0 || !array.type().isKnown()) {
            // A change could give an array of unknown type a type, which the log would not undo.
            return null;
        }
        Loan loan = (closed & 1) != 0 ? first : all[Integer.numberOfTrailingZeros(closed)];
        closed &= ~(1 << loan.number());
        loan.open(array);
        return loan;
    }

    void noteClosed(int number) {
        closed |= 1 << number;
    }

    List<Loan> open() {
        return Arrays.stream(all).filter(it -> it.lenders() > 0).toList();
    }
}
