package org.implang.runtime;

import com.oracle.truffle.api.exception.AbstractTruffleException;
import org.implang.values.ErrorKind;
import com.oracle.truffle.api.interop.ExceptionType;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import org.implang.values.Fault;
import com.oracle.truffle.api.interop.InteropLibrary;
import java.util.LinkedHashMap;
import java.util.Map;
import com.oracle.truffle.api.nodes.Node;
import org.jspecify.annotations.Nullable;
import java.util.Objects;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import org.implang.syntax.Span;
import org.implang.parser.SyntaxException;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
/** An IMP error with its place. A host sees a guest object with the members {@code kind}, {@code reason} and {@code hint}. */
@ExportLibrary(InteropLibrary.class)
@SuppressWarnings("serial") // never serialised
public final class ImpException extends AbstractTruffleException {
    private final Map<String, String> members = new LinkedHashMap<>();
    private final ErrorKind kind;
    private final @Nullable SourceSection place;
    private final boolean incomplete;

    private ImpException(Fault fault, @Nullable Node node, @Nullable SourceSection place, boolean incomplete) {
        super(fault.summary(), node);
        this.kind = fault.kind();
        this.place = place;
        this.incomplete = incomplete;
        members.put("kind", kind.label());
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

    public static ImpException ofSyntax(SyntaxException error, Source source) {
        Span span = Objects.requireNonNullElse(error.span(), Span.NONE);
        Fault fault = new Fault(ErrorKind.SYNTAX_ERROR, error.reason(), error.hint());
        return new ImpException(fault, null, source.createSection(span.start(), span.length()), error.isIncomplete());
    }

    @ExportMessage
    ExceptionType getExceptionType() {
        return kind == ErrorKind.SYNTAX_ERROR ? ExceptionType.PARSE_ERROR : ExceptionType.RUNTIME_ERROR;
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
