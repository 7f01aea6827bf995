package org.implang.values;

import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import org.implang.syntax.Type;
import org.implang.values.integers.BigInt;
import org.jspecify.annotations.Nullable;

/**
 * Who holds an array. Arrays are values, but nothing that passes one on copies it. Each array counts its holders
 * instead, and only an array with one holder is changed in place: this is copy-on-write by reference counting.
 *
 * <ul>
 *   <li>A holder is a variable, an argument on its way to a call, or a cell of another array. It {@linkplain #retain
 *       retains} the array when it gets it, and {@linkplain #release releases} it when it loses it.
 *   <li>The value of an expression is <em>borrowed</em> if it was read from a holder. Otherwise it is a
 *       <em>temporary</em>, which has no holder. Whoever uses a value without storing it {@linkplain #discard discards}
 *       it afterwards, so that a temporary stops holding its rows.
 *   <li>A holder that gives its value away, as a function does its result, {@linkplain #handOn hands it on}.
 *   <li>A holder that will never be read again may hand its value on early, which is a <em>move</em>. If an error
 *       could still show that holder, it becomes a {@link Lender} instead.
 *   <li>An error skips these steps for whatever was under way, so the holders are then {@linkplain #recount counted
 *       afresh}.
 *   <li>An array that a host has seen is {@linkplain #freeze frozen}, and is never changed in place again.
 * </ul>
 *
 * <p>A count that is too high costs a copy, and one that is too low gives a wrong result. Big integers are counted by
 * the same calls; see {@link BigInt}. The rules of the semantics always copy, and so never look at a count.
 */
public final class Ownership {
    /** The bit of a count that stands for the host. */
    private static final long FROZEN = 1L << 62;

    /** The bit that says that one of the holders is a {@link Loan}. */
    private static final long LENT = 1L << 61;

    /** The bits from here hold the number of that loan. */
    private static final int LOAN_SHIFT = 56;

    private static final long LOAN = (Loans.MOST - 1L) << LOAN_SHIFT;

    private Ownership() {}

    /** Whether an array must be copied before it is changed. */
    public static boolean isShared(ImpArray array) {
        return array.holders > 1;
    }

    /** Whether nobody holds an array, and no host has seen it. */
    public static boolean isTemporary(ImpArray array) {
        return array.holders == 0;
    }

    /** Whether an operation may change an operand in place. With {@code replaced}, its result goes to the operand's holder. */
    public static boolean isOwn(ImpArray operand, boolean replaced) {
        return replaced ? !isShared(operand) : isTemporary(operand);
    }

    /** Whether it would be {@link #isOwn} but for its lenders, and so may be changed through the {@link Loan}. */
    public static boolean isOwnOnLoan(ImpArray operand, boolean replaced) {
        return (operand.holders & ~LOAN) == (LENT | (replaced ? 2 : 1));
    }

    static boolean isLent(ImpArray array) {
        return (array.holders & LENT) != 0;
    }

    static int loanNumber(ImpArray lent) {
        return (int) ((lent.holders & LOAN) >>> LOAN_SHIFT);
    }

    static void lend(ImpArray array, long loanNumber) {
        array.holders |= LENT | loanNumber << LOAN_SHIFT;
    }

    static void endLoan(ImpArray array) {
        array.holders &= ~(LENT | LOAN);
    }

    static boolean wouldReleaseRowsAfterLoan(ImpArray lent) {
        return (lent.holders & ~(LENT | LOAN | FROZEN)) == 0 && lent.hasRows();
    }

    /** An empty array to stand in a variable whose value has been moved. It keeps the type, and no release uses up its holders. */
    public static ImpArray placeholder(Type type) {
        ImpArray empty = ImpArray.empty().as(type);
        empty.holders = FROZEN | LENT >> 1;
        return empty;
    }

    /** Whether the program would still hold an array if one holder released it. */
    public static boolean outlivesHolder(ImpArray array) {
        return holders(array) > 1;
    }

    private static long holders(ImpArray array) {
        return array.holders & ~FROZEN;
    }

    public static void retain(Object value) {
        if (addHolder(value)) {
            retainRows((ImpArray) value);
        }
    }

    public static void release(@Nullable Object value) {
        if (value != null) {
            handOn(value);
            discard(value);
        }
    }

    /** Takes one holder away from a value that stays in use. If that was the last, the value is now a temporary. */
    public static void handOn(@Nullable Object value) {
        if (value instanceof ImpArray array) {
            array.holders--;
        } else if (value instanceof BigInt big) {
            big.countHolders(-1);
        }
    }

    /** Ends the use of a value. It does nothing to one that has a holder, or that has been discarded before. */
    public static void discard(Object value) {
        if (mustReleaseRows(value)) {
            releaseRows((ImpArray) value);
        }
    }

    /**
     * The first half of {@link #retain}, which compiled code has in line. It gives true for an array that had been
     * discarded, which happens when a function assigns to its {@code &} parameter.
     */
    public static boolean addHolder(Object value) {
        if (value instanceof ImpArray array) {
            array.holders++;
            return array.rowsReleased;
        } else if (value instanceof BigInt big) {
            big.countHolders(1);
        }
        return false;
    }

    /** The second half of {@link #retain}. */
    public static void retainRows(ImpArray array) {
        array.rowsReleased = false;
        if (Cells.plain(array.cells()) instanceof ImpArray[] rows) {
            int start = Cells.start(array.cells());
            for (int i = start; i < start + array.length(); i++) {
                retain(rows[i]);
            }
        }
    }

    /** The first half of {@link #discard}, which compiled code has in line. */
    public static boolean mustReleaseRows(@Nullable Object value) {
        return value instanceof ImpArray array && holders(array) == 0 && array.hasRows() && !array.rowsReleased;
    }

    /** The second half of {@link #discard}. */
    public static void releaseRows(ImpArray array) {
        array.rowsReleased = true;
        if (Cells.plain(array.cells()) instanceof ImpArray[] rows) {
            int start = Cells.start(array.cells());
            for (int i = start; i < start + array.length(); i++) {
                release(rows[i]);
            }
        }
    }

    /** {@link #releaseRows} for a short matrix, with no loop and no call, so that compiled code need not even allocate it. Gives false for any other array. */
    public static boolean releaseOneOrTwoRows(ImpArray array) {
        int length = array.length();
        if (length < 1 || length > 2 || array.type().depth() != 2 || !(array.cells() instanceof ImpArray[] rows)) {
            return false;
        }
        array.rowsReleased = true;
        rows[0].holders--;
        if (length == 2) {
            rows[1].holders--;
        }
        return true;
    }

    /** Keeps an array and its rows as they are now. A program that writes to one of them goes on with a copy. */
    public static void freeze(Object value) {
        if (value instanceof ImpArray array && (array.holders & FROZEN) == 0) {
            array.holders |= FROZEN;
            for (int i = 0; array.hasRows() && i < array.length(); i++) {
                freeze(array.get(i));
            }
        }
    }

    /** Counts afresh the holders of all arrays that these variables lead to. It allocates nothing, since memory may be what ran out. */
    public static void recount(Collection<Object> variables) {
        variables.forEach(Ownership::forgetHolders);
        for (Object value : variables) {
            if (value instanceof ImpArray) {
                retain(value);
            }
        }
    }

    private static void forgetHolders(Object value) {
        if (value instanceof ImpArray array) {
            array.holders &= FROZEN;
            if (array.hasRows() && !array.rowsReleased) {
                array.rowsReleased = true;
                for (int i = 0; i < array.length(); i++) {
                    forgetHolders(array.get(i));
                }
            }
        }
    }

    /** Throws an {@link AssertionError} unless each count is what these variables, their rows and the loans account for. */
    public static void audit(Collection<Object> variables, Loans loans) {
        List<Object> roots = new ArrayList<>(variables);
        IdentityHashMap<ImpArray, Integer> spared = new IdentityHashMap<>();
        for (Loan loan : loans.open()) {
            roots.addAll(loan.kept());
            spared.put(loan.array(), loan.lenders() - 1);
        }
        IdentityHashMap<ImpArray, Long> found = new IdentityHashMap<>();
        roots.forEach(value -> tally(value, found));
        found.forEach((array, places) -> {
            long count = places - spared.getOrDefault(array, 0);
            long counted = spared.containsKey(array) ? holders(array) & ~(LENT | LOAN) : holders(array);
            if (counted != count || array.rowsReleased) {
                throw new AssertionError(Values.brief(array) + " counts " + counted + " holders, but has " + count
                        + (array.rowsReleased ? ", and has released its rows" : ""));
            }
        });
    }

    private static void tally(Object value, IdentityHashMap<ImpArray, Long> found) {
        if (value instanceof ImpArray array && found.merge(array, 1L, Long::sum) == 1) {
            for (int i = 0; array.hasRows() && i < array.length(); i++) {
                tally(array.get(i), found);
            }
        }
    }
}
