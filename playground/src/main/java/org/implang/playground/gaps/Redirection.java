package org.implang.playground.gaps;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.Instruction;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.ValueType;
import org.teavm.model.instructions.InvocationType;
import org.teavm.model.instructions.InvokeInstruction;

/** Runs inside TeaVM, and points the core's calls at {@link Missing}. */
public final class Redirection implements ClassHolderTransformer {
    private static final Set<String> REPLACED = Set.of(
            "java.lang.Character.toString(I)Ljava/lang/String;",
            "java.lang.StringBuilder.repeat(II)Ljava/lang/StringBuilder;",
            "java.util.regex.Matcher.replaceAll(Ljava/util/function/Function;)Ljava/lang/String;",
            "java.util.Map.copyOf(Ljava/util/Map;)Ljava/util/Map;",
            "java.util.Set.copyOf(Ljava/util/Collection;)Ljava/util/Set;",
            "java.util.stream.Stream.ofNullable(Ljava/lang/Object;)Ljava/util/stream/Stream;",
            "java.lang.String.lines()Ljava/util/stream/Stream;",
            "java.util.Arrays.compare([Ljava/lang/Object;[Ljava/lang/Object;Ljava/util/Comparator;)I",
            "java.lang.Math.multiplyHigh(JJ)J",
            "java.lang.Math.unsignedMultiplyHigh(JJ)J",
            "org.implang.syntax.Names.composed(Ljava/lang/String;)Ljava/lang/String;");

    /** TeaVM makes it by name. */
    public Redirection() {}

    @Override
    public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
        for (MethodHolder method :
                type.getName().startsWith("org.implang.") ? type.getMethods() : List.<MethodHolder>of()) {
            for (BasicBlock block :
                    method.hasProgram() ? method.getProgram().getBasicBlocks() : List.<BasicBlock>of()) {
                for (Instruction instruction : block) {
                    if (instruction instanceof InvokeInstruction call
                            && REPLACED.contains(call.getMethod().toString())) {
                        redirect(call);
                    }
                }
            }
        }
    }

    private static void redirect(InvokeInstruction call) {
        MethodReference method = call.getMethod();
        Stream<ValueType> receiver =
                call.getInstance() == null ? Stream.empty() : Stream.of(ValueType.object(method.getClassName()));
        call.setMethod(new MethodReference(
                Missing.class.getName(),
                method.getName(),
                Stream.concat(receiver, Stream.of(method.getSignature())).toArray(ValueType[]::new)));
        call.setArguments(Stream.concat(Stream.ofNullable(call.getInstance()), call.getArguments().stream())
                .toArray(org.teavm.model.Variable[]::new));
        call.setInstance(null);
        call.setType(InvocationType.SPECIAL);
    }
}
