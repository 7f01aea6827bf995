package org.implang.values;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A variable or a cell whose array the program will not read there again, though an error or the end of the run could still show it. It
 * keeps the array, but gives its hold to a {@link Loan}, so that others may change the array in place.
 *
 * <p>Before anything looks at the place, it must be given its {@link #oldValue}. After that, or any other assignment, it must {@link #reclaim}.
 */
public final class Lender {
    private final Loans loans;
    private @Nullable Loan loan;

    /** How long the log was when it lent. */
    private int mark;

    public Lender(Loans loans) {
        this.loans = loans;
    }

    public boolean isLending() {
        return loan != null;
    }

    /** It must not be lending yet, and afterwards still may not be. */
    public void lend(ImpArray array) {
        Loan admitted = loans.admit(array);
        if (admitted != null) {
            loan = admitted;
            mark = admitted.mark();
        }
    }

    /** The array as it was lent. It is a copy, if there has been a change. */
    public ImpArray oldValue() {
        return Objects.requireNonNull(loan).valueAt(mark);
    }

    /** Makes the array itself as it was lent, which needs no memory. Nothing else may still need the changes. */
    public void rollBack() {
        Objects.requireNonNull(loan).rollBack(mark);
    }

    /** Takes its hold back, which an assignment may have released already. The caller must then {@link Loan#tidy} the loan, if it {@link Loan#isUntidy}. */
    public Loan reclaim() {
        Loan left = Objects.requireNonNull(loan);
        loan = null;
        left.leave();
        return left;
    }

    /** {@link #reclaim}, with the tidying. */
    public void finish() {
        Loan left = reclaim();
        if (left.isUntidy()) {
            left.tidy();
        }
    }
}
