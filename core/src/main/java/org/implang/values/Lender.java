package org.implang.values;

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
        Loan admitted = loans.admit(array);
        if (admitted != null) {
            begin(admitted, admitted.mark());
        }
    }

    /** {@link #lend}, if the first loan is free, which takes only a few instructions. */
    public boolean tryLend(ImpArray array) {
        if (Ownership.isLent(array) || !loans.first().tryOpen(array)) {
            return false;
        }
        begin(loans.first(), 0);
        return true;
    }

    @SuppressWarnings("ReferenceEquality") // it asks for the very same loan
    private void begin(Loan admitted, int length) {
        if (loan != admitted) {
            loan = admitted;
        }
        isLending = true;
        mark = length;
    }

    /** The array as it was lent. It is a copy, if there has been a change. */
    public ImpArray oldValue() {
        return loan.valueAt(mark);
    }

    /** Makes the array itself as it was lent, which needs no memory. Nothing else may still need the changes. */
    public void rollBack() {
        loan.rollBack(mark);
    }

    /** Takes its hold back, which an assignment may have released already. */
    public void reclaim() {
        isLending = false;
        loan.leave();
    }

    /** {@link #reclaim}, if that takes only a few instructions. */
    public boolean tryReclaim() {
        if (!loan.tryClose()) {
            return false;
        }
        isLending = false;
        return true;
    }
}
