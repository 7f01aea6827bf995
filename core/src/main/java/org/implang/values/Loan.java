package org.implang.values;

import java.util.Arrays;

/**
 * Lets an array be changed in place, though its old value may still have to be shown, as when {@code f} fails in {@code a = f(a)}.
 *
 * <p>Those who need an old value are its {@linkplain Lender lenders}. The loan holds the array once for all of them, so it counts as shared.
 * But whoever else holds it alone may change it through the log. The two are one object, so that compiled code reaches the log with no further load.
 */
public final class Loan extends UndoLog {
    /** An array of up to so many rows may be a tuple, which a function takes apart. */
    private static final int LONGEST_TUPLE = 6;

    private static final Lender[] NO_LENDERS = {};

    private final Loans loans;
    private final int number;
    private int lenders;

    /** Whether it has {@linkplain #lendRows lent its rows}. */
    private boolean lendsRows;

    /** One for each row that a tuple may have. They are made when it first lends rows. */
    private Lender[] rowLenders = NO_LENDERS;

    Loan(Loans loans, int number) {
        this.loans = loans;
        this.number = number;
    }

    int lenders() {
        return lenders;
    }

    public boolean hasOneLender() {
        return lenders == 1;
    }

    /** A change could give an array of unknown type a type, which the log would not undo. */
    boolean tryOpen(ImpArray lent) {
        if (lenders > 0 || !lent.type().isKnown()) {
            return false;
        }
        Ownership.lend(lent, number);
        lenders = 1;
        begin(lent);
        return true;
    }

    void join() {
        Ownership.handOn(array());
        lenders++;
    }

    void leave() {
        if (lenders > 1) {
            lenders--;
            Ownership.addHolder(array());
            return;
        }
        close();
        reclaimRows();
        Ownership.discard(array());
        forget();
    }

    /** The last lender leaves, unless the loan holds more than the array, or the array's rows may have to be released. */
    boolean tryClose() {
        if (lenders > 1 || keepsAny() || lendsRows || Ownership.wouldReleaseRowsAfterLoan(array())) {
            return false;
        }
        close();
        return true;
    }

    private void close() {
        Ownership.endLoan(array());
        lenders = 0;
        end();
    }

    public static boolean mayBeTuple(ImpArray array) {
        return array.length() <= LONGEST_TUPLE && array.cells() instanceof ImpArray[];
    }

    /**
     * For a {@linkplain #mayBeTuple tuple} that only its lenders still have. Without them it would now release its rows, and whoever has
     * taken those out could change them in place. So it lends them.
     */
    public void lendRows() {
        if (lendsRows || lenders == 0) {
            return;
        } else if (rowLenders.length == 0) {
            rowLenders = new Lender[LONGEST_TUPLE];
            Arrays.setAll(rowLenders, _ -> new Lender(loans));
        }
        lendsRows = true;
        ImpArray[] rows = (ImpArray[]) array().cells();
        for (int i = 0; i < array().length(); i++) {
            if (Ownership.isShared(rows[i])) {
                rowLenders[i].lend(rows[i]);
            }
        }
    }

    private void reclaimRows() {
        for (int i = 0; lendsRows && i < rowLenders.length; i++) {
            if (rowLenders[i].isLending()) {
                rowLenders[i].reclaim();
            }
        }
        lendsRows = false;
    }

    ImpArray valueAt(int mark) {
        if (mark == mark() && !lendsRows) {
            return array();
        }
        ImpArray copy = array().copy();
        restore(copy, mark);
        return copy;
    }

    void rollBack(int mark) {
        restore(array(), mark);
        reclaimRows();
        truncate(mark);
    }

    /** The rows were lent after the last entry. */
    private void restore(ImpArray whole, int mark) {
        for (int i = 0; i < rowLenders.length; i++) {
            if (rowLenders[i].isLending()) {
                whole.set(i, rowLenders[i].oldValue());
            }
        }
        undo(whole, mark);
    }
}
