package org.implang;

import com.oracle.truffle.api.TruffleFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Objects;
import org.implang.parser.decoding.Encodings;
import org.jspecify.annotations.Nullable;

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
