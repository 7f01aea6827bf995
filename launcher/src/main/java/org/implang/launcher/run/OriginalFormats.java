package org.implang.launcher.run;

import java.util.Map;
import org.implang.explain.output.Output;
import org.implang.syntax.Dialect;
import org.implang.syntax.Type;
import org.implang.values.Elements;
import org.implang.values.Values;
import org.implang.values.integers.Integers;

/** A memory as the dialect's original interpreter prints it. */
public final class OriginalFormats {
    private OriginalFormats() {}

    /** The dialects {@code imp} and {@code while} have no other original than this program. */
    public static void write(Dialect dialect, Map<String, Object> memory, Output out) {
        switch (dialect) {
            case IMPURE -> memory.forEach((name, value) -> impure(name, value, out));
            case EOLI, RCL -> typed(memory, out);
            case FDINT -> fdint(memory, out);
            case IMP, WHILE -> MemoryFormats.text(memory, out);
        }
    }

    private static void impure(String name, Object value, Output out) {
        String constructor =
                value instanceof Elements ? "ArrayType " : value instanceof Boolean ? "BoolType " : "IntType ";
        boolean negative = Integers.isInteger(value) && Integers.signum(value) < 0;
        out.print(haskellString(name) + "=" + constructor + (negative ? "(" : ""));
        MemoryFormats.value(value, ",", out);
        out.println(negative ? ")" : "");
    }

    /** The format of EOLI and of RC Int. */
    public static void typed(Map<String, Object> memory, Output out) {
        memory.forEach((key, value) -> {
            boolean booleans = value instanceof Elements array && array.type() == Type.BOOL_ARRAY;
            String type = value instanceof Elements
                    ? booleans ? "[Bool]" : "[Int]"
                    : value instanceof Boolean ? "Boolean" : "Integer";
            out.print(" " + type + ": " + Values.nameOf(key) + " = ");
            MemoryFormats.value(value, booleans ? ", " : ",", out);
            out.println("");
        });
    }

    private static void fdint(Map<String, Object> memory, Output out) {
        String separator = "";
        out.print("[");
        for (Map.Entry<String, Object> entry : memory.entrySet()) {
            if (entry.getValue() instanceof Elements array) {
                for (int i = 0; i < array.length() && !out.isCut(); i++) {
                    out.print(separator + fdintRecord(entry.getKey() + "{" + i + "}", "array", array.get(i)));
                    separator = ",";
                }
            } else {
                out.print(separator
                        + fdintRecord(
                                entry.getKey(),
                                entry.getValue() instanceof Boolean ? "bool" : "int",
                                entry.getValue()));
                separator = ",";
            }
        }
        out.println("]");
    }

    private static String fdintRecord(String name, String type, Object value) {
        Object number = value instanceof Boolean truth ? truth ? "1" : "0" : value;
        return "Variable {varName = " + haskellString(name) + ", varType = \"" + type + "\", varValue = " + number
                + "}";
    }

    /** Haskell's {@code show} writes what is not ASCII in decimal, and parts such an escape from a digit with {@code \&}. */
    private static String haskellString(String name) {
        StringBuilder shown = new StringBuilder("\"");
        boolean afterEscape = false;
        for (int c : name.codePoints().toArray()) {
            shown.append(c > 0x7F ? "\\" + c : (afterEscape && Character.isDigit(c) ? "\\&" : "") + (char) c);
            afterEscape = c > 0x7F;
        }
        return shown.append('"').toString();
    }
}
