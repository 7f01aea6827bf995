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
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.implang.parser.SyntaxException;
import org.implang.syntax.Span;
import org.implang.values.ErrorKind;
import org.implang.values.Fault;
import org.implang.values.Faults;
import org.jspecify.annotations.Nullable;

/** An IMP error with its place. A host sees a guest object with the members {@code kind}, {@code reason} and {@code hint}. */
@ExportLibrary(InteropLibrary.class)
@SuppressWarnings("serial") // never serialised
public final class ImpException extends AbstractTruffleException {
    private final Map<String, String> members = new LinkedHashMap<>();
    private final Fault fault;
    private final @Nullable SourceSection place;
    private final boolean incomplete;

    private ImpException(Fault fault, @Nullable Node node, @Nullable SourceSection place, boolean incomplete) {
        super(fault.summary(), node);
        this.fault = fault;
        this.place = place;
        this.incomplete = incomplete;
        members.put("kind", fault.kind().label());
        members.put("reason", fault.reason());
        members.put("hint", Objects.requireNonNullElse(fault.hint(), ""));
    }

    @TruffleBoundary
    public static ImpException at(Fault fault, @Nullable Node node) {
        return new ImpException(fault, node, node == null ? null : node.getEncapsulatingSourceSection(), false);
    }

    public static ImpException at(Fault fault, SourceSection place) {
        return new ImpException(fault, null, place, false);
    }

    /** An error that lies in no program, such as a value that the bindings refuse. */
    public static ImpException of(Fault fault) {
        return new ImpException(fault, null, null, false);
    }

    /**
     * Gives a timeout or an interrupt the place of the loop that it came in. A safepoint in compiled code knows only its
     * root, which is the whole program.
     */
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

    public static ImpException ofSyntax(SyntaxException error, Source source) {
        Span span = Objects.requireNonNullElse(error.span(), Span.NONE);
        Fault fault = new Fault(ErrorKind.SYNTAX_ERROR, error.reason(), error.hint());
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
        return new MemberNames(members.keySet());
    }

    @ExportMessage
    @TruffleBoundary
    boolean isMemberReadable(String member) {
        return members.containsKey(member);
    }

    @ExportMessage
    @TruffleBoundary
    Object readMember(String member) throws UnknownIdentifierException {
        return MemberNames.require(member, members.get(member));
    }
}
