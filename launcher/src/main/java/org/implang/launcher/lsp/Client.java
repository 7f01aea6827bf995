package org.implang.launcher.lsp;

import com.google.gson.JsonNull;

/** What the editor has said that it can do. The server sends it nothing else. */
record Client(
        Columns columns,
        boolean nestsSymbols,
        boolean refreshesLenses,
        boolean showsMarkdown,
        boolean takesActionLiterals,
        boolean preparesRename,
        boolean showsDocuments) {
    static final Client PLAIN = of(new Field("capabilities", JsonNull.INSTANCE));

    static Client of(Field capabilities) {
        Field formats = capabilities.get("textDocument.hover.contentFormat");
        return new Client(
                Columns.agreed(capabilities.get("general.positionEncodings")),
                capabilities
                        .get("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport")
                        .isTrue(),
                capabilities.get("workspace.codeLens.refreshSupport").isTrue(),
                // The formats come in the order of the client's preference.
                !formats.isAbsent()
                        && formats.items().stream()
                                .map(Field::text)
                                .filter(it -> it.equals("markdown") || it.equals("plaintext"))
                                .findFirst()
                                .filter("markdown"::equals)
                                .isPresent(),
                !capabilities
                        .get("textDocument.codeAction.codeActionLiteralSupport")
                        .isAbsent(),
                capabilities.get("textDocument.rename.prepareSupport").isTrue(),
                capabilities.get("window.showDocument.support").isTrue());
    }
}
