package org.implang.launcher.mark;

import java.io.StringWriter;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.implang.explain.output.Output;
import org.implang.explain.output.Text;

/** JUnit's XML, with a suite for each file, and a case for each test and check. */
final class JunitSheet implements Sheet {
    private final Output out;

    JunitSheet(Output out) {
        this.out = out;
        out.println("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>");
    }

    @Override
    public void add(Mark mark) {
        StringWriter suite = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(suite);
            xml.writeStartElement("testsuite");
            xml.writeAttribute("name", legal(mark.file()));
            xml.writeAttribute("tests", "" + mark.entries().size());
            xml.writeAttribute(
                    "failures",
                    ""
                            + mark.entries().stream()
                                    .filter(it -> it.failure() != null)
                                    .count());
            xml.writeAttribute("errors", "0");
            for (Mark.Entry entry : mark.entries()) {
                xml.writeCharacters("\n  ");
                xml.writeStartElement("testcase");
                xml.writeAttribute("classname", legal(mark.file()));
                xml.writeAttribute("name", legal(entry.name()));
                Failure failure = entry.failure();
                if (failure != null) {
                    xml.writeStartElement("failure");
                    xml.writeAttribute("message", legal(failure.message()));
                    xml.writeCharacters(
                            failure.lines().stream().map(JunitSheet::legal).collect(Collectors.joining("\n")));
                    xml.writeEndElement();
                }
                xml.writeEndElement();
            }
            xml.writeCharacters("\n");
            xml.writeEndElement();
            xml.close();
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
        out.println(suite.toString());
    }

    /** XML has no way at all to write some characters. */
    private static String legal(String text) {
        return Text.printable(text).replaceAll("[\\x{FFFE}\\x{FFFF}\\p{Cs}]", "?");
    }

    @Override
    public void end() {
        out.println("</testsuites>");
    }
}
