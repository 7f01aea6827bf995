package org.implang.launcher;

import java.io.File;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Leaves a test out, and says so, where Z3 is not installed. */
public final class NeedsSolver implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        if (isInstalled()) {
            return ConditionEvaluationResult.enabled("z3 is installed");
        }
        System.err.println("Left out, since z3 is not installed: " + context.getDisplayName());
        return ConditionEvaluationResult.disabled("z3 is not installed");
    }

    static boolean isInstalled() {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(folder -> new File(folder, "z3").canExecute());
    }
}
