package org.implang.nodes.command;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.Arrays;
import org.implang.nodes.CommandNode;
import org.implang.nodes.profile.ArmProfile;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** {@code if}, with all its {@code else if} arms. */
public final class IfNode extends CommandNode {
    @Children
    private final ConditionNode[] conditions;

    @Children
    private final CommandNode[] bodies;

    @Child
    private @Nullable CommandNode otherwise;

    @CompilationFinal(dimensions = 1)
    private final ArmProfile[] taken;

    public IfNode(Span span, ConditionNode[] conditions, CommandNode[] bodies, @Nullable CommandNode otherwise) {
        super(span);
        this.conditions = conditions;
        this.bodies = bodies;
        this.otherwise = otherwise;
        this.taken = new ArmProfile[conditions.length];
        Arrays.setAll(taken, _ -> new ArmProfile());
    }

    @Override
    @ExplodeLoop(kind = ExplodeLoop.LoopExplosionKind.FULL_UNROLL_UNTIL_RETURN)
    public void execute(VirtualFrame frame) {
        for (int i = 0; i < conditions.length; i++) {
            if (taken[i].profile(conditions[i].execute(frame))) {
                bodies[i].execute(frame);
                return;
            }
        }
        if (otherwise != null) {
            otherwise.execute(frame);
        }
    }
}
