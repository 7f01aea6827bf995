package org.implang.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.interop.ExceptionType;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.implang.faults.Calls;
import org.implang.faults.Faults;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Fault;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxException;
import org.jspecify.annotations.Nullable;

/** An IMP error with its place. A host sees a guest object with the members {@code kind}, {@code reason}, {@code hint} and {@code calls}. */
@ExportLibrary(InteropLibrary.class)
@SuppressWarnings("serial") // never serialised
public final class ImpException extends AbstractTruffleException {
    private static final List<String> MEMBERS = List.of("kind", "reason", "hint", "calls");

    /** Unlisted members for the command line: the hint with flags where a host has options, and the other fields of a call trace. */
    private static final List<String> UNLISTED = List.of("flagHint", "callDepth", "callOffset");

    /** The stack trace that Truffle keeps is cut off here. The member {@code calls} is not. */
    private static final int TRACE_LIMIT = 1_000;

    private record Call(String function, Node site) {}

    private final List<Call> calls = new ArrayList<>(0);
    private final Fault fault;
    private final @Nullable SourceSection place;
    private final boolean incomplete;
    private boolean travelling;

    private ImpException(Fault fault, @Nullable Node node, @Nullable SourceSection place, boolean incomplete) {
        super(
                fault.hint() == null ? fault.reason() : fault.reason() + "; " + Faults.forHost(fault.hint()),
                null,
                TRACE_LIMIT,
                node);
        this.fault = fault;
        this.place = place;
        this.incomplete = incomplete;
    }

    @TruffleBoundary
    public static ImpException at(Fault fault, @Nullable Node node) {
        return new ImpException(fault, node, node == null ? null : node.getEncapsulatingSourceSection(), false);
    }

    public static ImpException at(Fault fault, SourceSection place) {
        return new ImpException(fault, null, place, false);
    }

    /** An error in a part of a node's text. */
    public static ImpException at(Fault fault, Node node, SourceSection part) {
        return new ImpException(fault, node, part, false);
    }

    /** An error that lies in no program, such as a value that the bindings refuse. */
    public static ImpException of(Fault fault) {
        return new ImpException(fault, null, null, false);
    }

    /**
     * Gives a timeout or an interrupt the place of the loop or call that it came in. A safepoint in compiled code knows only its root. */
    @TruffleBoundary(transferToInterpreterOnException = false)
    public static AbstractTruffleException placed(AbstractTruffleException stop, Node loop) {
        if (stop.getLocation() != null && !(stop.getLocation() instanceof RootNode)) {
            return stop;
        } else if (stop instanceof ImpException own) {
            return own.getLocation() == null ? own : at(own.fault, loop);
        }
        try {
            boolean interrupt = InteropLibrary.getUncached().getExceptionType(stop) == ExceptionType.INTERRUPT;
            return interrupt ? at(Faults.interrupted(), loop) : stop;
        } catch (UnsupportedMessageException _) {
            return stop;
        }
    }

    /** Notes that an error has come out of a call. */
    @TruffleBoundary(transferToInterpreterOnException = false)
    public static AbstractTruffleException leaving(AbstractTruffleException stop, String function, Node site) {
        AbstractTruffleException placed = placed(stop, site);
        if (placed instanceof ImpException error) {
            // An error of the call itself, such as a wrong argument, has not come out of it.
            if (error.travelling || error.getLocation() != site) {
                error.calls.add(new Call(function, site));
            }
            error.travelling = true;
        }
        return placed;
    }

    public static ImpException ofSyntax(SyntaxException error, Source source) {
        Diagnostic found = error.diagnostic();
        Span span = Objects.requireNonNullElse(found.span(), Span.NONE);
        Fault fault = new Fault(ErrorKind.SYNTAX_ERROR, found.reason(), found.hint());
        return new ImpException(fault, null, source.createSection(span.start(), span.length()), error.isIncomplete());
    }

    @ExportMessage
    ExceptionType getExceptionType() {
        if (fault.kind() == ErrorKind.INTERRUPTED) {
            return ExceptionType.INTERRUPT;
        }
        return fault.kind() == ErrorKind.SYNTAX_ERROR ? ExceptionType.PARSE_ERROR : ExceptionType.RUNTIME_ERROR;
    }

    @ExportMessage
    boolean isExceptionIncompleteSource() {
        return incomplete;
    }

    @ExportMessage
    boolean hasSourceLocation() {
        return place != null;
    }

    @ExportMessage(name = "getSourceLocation")
    SourceSection place() throws UnsupportedMessageException {
        if (place == null) {
            throw UnsupportedMessageException.create();
        }
        return place;
    }

    @ExportMessage
    boolean hasMembers() {
        return true;
    }

    @ExportMessage
    @TruffleBoundary
    Object getMembers(boolean includeInternal) {
        return new MemberNames(MEMBERS);
    }

    @ExportMessage
    @TruffleBoundary
    boolean isMemberReadable(String member) {
        return MEMBERS.contains(member) || UNLISTED.contains(member);
    }

    @ExportMessage
    @TruffleBoundary
    Object readMember(String member) throws UnknownIdentifierException {
        String hint = Objects.requireNonNullElse(fault.hint(), "");
        return switch (member) {
            case "kind" -> fault.kind().label();
            case "reason" -> fault.reason();
            case "hint" -> Faults.forHost(hint);
            case "flagHint" -> hint;
            case "calls" -> new MemberNames(Calls.trace(sites()).lines());
            case "callDepth" -> calls.size();
            case "callOffset" ->
                calls.isEmpty()
                        ? -1
                        : calls.getFirst()
                                .site()
                                .getEncapsulatingSourceSection()
                                .getCharIndex();
            default -> throw UnknownIdentifierException.create(member);
        };
    }

    /** Inlining gives one call in the text several nodes, which must count as repeats of each other. */
    private List<Calls.Site> sites() {
        Map<SourceSection, Calls.Site> known = new HashMap<>();
        return calls.stream()
                .map(call -> known.computeIfAbsent(
                        call.site().getEncapsulatingSourceSection(),
                        at -> new Calls.Site(
                                call.function(),
                                new SourceText(
                                        at.getSource().getName(),
                                        at.getSource().getCharacters().toString()),
                                at.getCharIndex())))
                .toList();
    }
}
