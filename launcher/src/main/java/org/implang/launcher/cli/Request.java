package org.implang.launcher.cli;

/** What a command line asks for. */
public sealed interface Request permits Invocation, Request.Help, Request.Version {
    record Help(String text) implements Request {}

    record Version() implements Request {}
}
