package mnpsrf.node.message;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** The operator's DTD for PortMessage. A message is written out anew for it, so its own DOCTYPE has no say. */
public final class Dtd {
    private static final String NAME = "urn:srf:dtd";
    private static final String DOCTYPE = "<!DOCTYPE PortMessage SYSTEM \"" + NAME + "\">";

    private final byte[] declarations;

    private Dtd(byte[] declarations) {
        this.declarations = declarations;
    }

    public static Dtd load(Path file) throws IOException {
        Dtd dtd = new Dtd(Files.readAllBytes(file));
        try {
            dtd.parse(DOCTYPE + "<PortMessage/>", new DefaultHandler());
        } catch (SAXException e) {
            throw new IOException(file + " is not a DTD in one file: " + e.getMessage(), e);
        }
        return dtd;
    }

    public void validate(Document message) throws InvalidMessageException {
        try {
            StringWriter text = new StringWriter().append(DOCTYPE);
            XMLStreamWriter out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            write(message.root(), out);
            out.close();
            parse(text.toString(), new DefaultHandler() {
                @Override
                public void error(SAXParseException e) throws SAXException {
                    throw e;
                }
            });
        } catch (SAXException | XMLStreamException | IOException e) {
            throw new InvalidMessageException("it does not follow the DTD: " + e.getMessage());
        }
    }

    private void parse(String xml, DefaultHandler errors) throws SAXException, IOException {
        XMLReader parser = TreeReader.parser(true);
        parser.setErrorHandler(errors);
        parser.setEntityResolver((publicId, systemId) -> {
            if (!NAME.equals(systemId)) {
                throw new SAXException("it refers to " + systemId);
            }
            return new InputSource(new ByteArrayInputStream(declarations));
        });
        parser.parse(new InputSource(new StringReader(xml)));
    }

    private static void write(Element element, XMLStreamWriter out) throws XMLStreamException {
        out.writeStartElement(element.name());
        for (Map.Entry<String, String> attribute : element.attributes().entrySet()) {
            out.writeAttribute(attribute.getKey(), attribute.getValue());
        }
        out.writeCharacters(element.text().toString());
        for (Element child : element.children()) {
            write(child, out);
        }
        out.writeEndElement();
    }
}
