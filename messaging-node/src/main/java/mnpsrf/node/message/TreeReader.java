package mnpsrf.node.message;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.Attributes2;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.ext.Locator2;

/** Parses one document, fetching nothing and expanding nothing. What it read before a fault is kept, for the ACK. */
final class TreeReader extends DefaultHandler2 {
    static final int MAX_DEPTH = 32;
    static final int MAX_ELEMENTS = 100_000;

    /** The group is an entity that XML does not predefine. The other choices skip where an ampersand is plain text. */
    private static final Pattern REFERENCE = Pattern.compile("(?s)<!--.*?(?:-->|\\z)|<!\\[CDATA\\[.*?(?:]]>|\\z)"
            + "|<\\?.*?(?:\\?>|\\z)|&(?!#|(?:amp|lt|gt|quot|apos);)([^;&<\\s\"']++);");

    /** Making a parser costs more than parsing a message. */
    private static final ThreadLocal<XMLReader> PARSER = ThreadLocal.withInitial(() -> parser(false));

    private final Deque<Element> open = new ArrayDeque<>();
    private @Nullable Locator2 locator;
    private int elements;
    private boolean hasDoctype;

    @Nullable
    Element root;

    @Nullable
    String fault;

    String encoding = "UTF-8";

    static TreeReader read(byte[] xml) {
        TreeReader tree = new TreeReader();
        XMLReader parser = PARSER.get();
        try {
            parser.setContentHandler(tree);
            parser.setErrorHandler(tree);
            parser.setDTDHandler(tree);
            parser.setProperty("http://xml.org/sax/properties/declaration-handler", tree);
            parser.setProperty("http://xml.org/sax/properties/lexical-handler", tree);
            parser.parse(new InputSource(new ByteArrayInputStream(xml)));
            tree.refuseDroppedReferences(xml);
        } catch (SAXParseException e) {
            tree.fault = "line " + e.getLineNumber() + ": " + e.getMessage();
        } catch (SAXException | IOException e) {
            tree.fault = "unreadable XML: " + e.getMessage();
        }
        return tree;
    }

    static XMLReader parser(boolean validating) {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setValidating(validating);
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", validating);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", validating);
            XMLReader parser = factory.newSAXParser().getXMLReader();
            parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            // Or a parser that is used again would keep every name that it ever saw.
            parser.setFeature("jdk.xml.resetSymbolTable", true);
            return parser;
        } catch (ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("this Java's XML parser cannot be made safe", e);
        }
    }

    /** Under a DOCTYPE that it has not read, the parser drops an unknown entity from an attribute without a word. */
    private void refuseDroppedReferences(byte[] xml) throws SAXException {
        if (hasDoctype) {
            Matcher found = REFERENCE.matcher(new String(xml, Charset.forName(encoding)));
            while (found.find()) {
                if (found.group(1) != null) {
                    throw new SAXException(notAllowed(found.group(1)));
                }
            }
        }
    }

    private static String notAllowed(String entity) {
        return "entities are not allowed, and " + entity + " is one";
    }

    @Override
    public void startDTD(String name, @Nullable String publicId, @Nullable String systemId) {
        hasDoctype = true;
    }

    @Override
    public void setDocumentLocator(Locator given) {
        locator = (Locator2) given;
    }

    @Override
    public void startElement(String uri, String localName, String name, Attributes given) throws SAXException {
        if (open.size() == MAX_DEPTH || ++elements > MAX_ELEMENTS) {
            throw refusal("more than " + MAX_DEPTH + " levels or " + MAX_ELEMENTS + " elements");
        }
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int i = 0; i < given.getLength(); i++) {
            if (!((Attributes2) given).isSpecified(i)) {
                // We and the application would read different values, depending on whose parser heeds it.
                throw refusal("the DOCTYPE gives a default to " + given.getQName(i));
            }
            attributes.put(given.getQName(i), given.getValue(i));
        }
        Element element = new Element(name, attributes);
        if (open.isEmpty()) {
            root = element;
            noteDeclaration();
        } else {
            open.element().children().add(element);
        }
        open.push(element);
    }

    private void noteDeclaration() throws SAXException {
        if (locator != null) {
            encoding = locator.getEncoding();
            if (!"1.0".equals(locator.getXMLVersion()) || !Charset.isSupported(encoding)) {
                throw refusal("the document is not XML 1.0 in a known encoding");
            }
        }
    }

    @Override
    public void endElement(String uri, String localName, String name) {
        open.pop();
    }

    @Override
    public void characters(char[] text, int start, int length) {
        open.element().text().append(text, start, length);
    }

    @Override
    public void internalEntityDecl(String name, String value) throws SAXException {
        skippedEntity(name);
    }

    @Override
    public void externalEntityDecl(String name, String publicId, String systemId) throws SAXException {
        skippedEntity(name);
    }

    @Override
    public void unparsedEntityDecl(String name, String publicId, String systemId, String notation) throws SAXException {
        skippedEntity(name);
    }

    @Override
    public void skippedEntity(String name) throws SAXException {
        throw refusal(notAllowed(name));
    }

    private SAXParseException refusal(String reason) {
        return new SAXParseException(reason, locator);
    }
}
