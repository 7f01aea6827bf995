package org.implang.nodes.profile;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.ConditionProfile;
import org.implang.runtime.Run;
import org.implang.values.ImpArray;
import org.implang.values.Loan;
import org.implang.values.Loans;

/** Finds the loan of a lent array. Most nodes only ever meet the first, and their compiled code then looks nothing up. */
public final class LoanProfile {
    private final ConditionProfile isFirst = ConditionProfile.create();

    public Loan of(VirtualFrame frame, ImpArray lent) {
        Loans loans = Run.of(frame).loans();
        return isFirst.profile(Loans.hasFirst(lent)) ? loans.first() : loans.of(lent);
    }
}
