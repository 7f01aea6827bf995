package org.implang;

import java.nio.charset.Charset;
import org.implang.parser.Encodings;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import java.util.Objects;
import com.oracle.truffle.api.TruffleFile;
/** Recognises IMP files by name, and finds the encoding that they were saved in. */
final class ImpFileDetector implements TruffleFile.FileTypeDetector {
    @Override
    public @Nullable String findMimeType(TruffleFile file) {
        String name = Objects.requireNonNullElse(file.getName(), "").toLowerCase(Locale.ROOT);
        return name.endsWith(".imp") || name.endsWith(".pure") ? ImpLanguage.MIME_TYPE : null;
    }

    @Override
    public Charset findEncoding(TruffleFile file) throws IOException {
        return Encodings.detect(file.readAllBytes());
    }
}
