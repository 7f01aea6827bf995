package org.implang.values;

import org.jspecify.annotations.Nullable;

/**
 * A variable or a cell whose array the program will not read there again, though an error or the end of the run could still show it. It
 * keeps the array, but gives its hold to a {@link Loan}, so that others may change the array in place.
 *
 * <p>Before anything looks at the place, it must be given its {@link #oldValue}. After that, or any other assignment, it must {@link #reclaim}.
 */
public final class Lender {
    private final Loans loans;
    private boolean isLending;

    /** The last one that it has lent to. It is mostly the next one too, and storing a reference is slow. */
    private Loan loan;

    /** How long the log was when it lent. */
    private int mark;

    public Lender(Loans loans) {
        this.loans = loans;
        this.loan = loans.first();
    }

    public boolean isLending() {
        return isLending;
    }

    /** It must not be lending yet, and afterwards still may not be. */
    public void lend(ImpArray array) {
        tryJoin(loans.admit(array));
    }

    /** {@link #lend}, if that takes only a few instructions. */
    public boolean tryLend(ImpArray array) {
        return tryJoin(loans.admitToFirst(array));
    }

    @SuppressWarnings("ReferenceEquality") // it asks for the very same loan
    private boolean tryJoin(@Nullable Loan admitted) {
        if (admitted == null) {
            return false;
        } else if (loan != admitted) {
            loan = admitted;
        }
        isLending = true;
        mark = admitted.mark();
        return true;
    }

    /** The array as it was lent. It is a copy, if there has been a change. */
    public ImpArray oldValue() {
        return loan.valueAt(mark);
    }

    /** Makes the array itself as it was lent, which needs no memory. Nothing else may still need the changes. */
    public void rollBack() {
        loan.rollBack(mark);
    }

    /** Takes its hold back, which an assignment may have released already. The caller must then {@link Loan#tidy} the loan, if it {@link Loan#isUntidy}. */
    public Loan reclaim() {
        isLending = false;
        loan.leave();
        return loan;
    }

    /** {@link #reclaim}, with the tidying. */
    public void finish() {
        Loan left = reclaim();
        if (left.isUntidy()) {
            left.tidy();
        }
    }
}
