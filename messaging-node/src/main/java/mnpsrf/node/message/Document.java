package mnpsrf.node.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static mnpsrf.config.Problem.quote;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Bytes that should be a message. Parsing never fails: the fault comes out when the header is asked for. */
public final class Document {
    private static final Pattern HEADER_TAG = Pattern.compile("(?s)<!--.*?-->|<\\?.*?\\?>|(<MessageHeader)(?=[\\s/>])");
    private static final Set<String> RESERVED = Set.of("ACK", "NR", "NI");

    public enum Kind {
        PORT_MESSAGE,
        NODE_READY,
        NODE_INACTIVE,
        ACKNOWLEDGMENT,
        UNKNOWN
    }

    private final byte[] bytes;
    private final TreeReader tree;

    public Document(byte[] bytes) {
        this.bytes = bytes;
        tree = TreeReader.read(bytes);
    }

    public byte[] bytes() {
        return bytes;
    }

    public String encoding() {
        return tree.encoding;
    }

    /** The root decides. The standard's own example of NodeInactive has the type NR. */
    public Kind kind() {
        return switch (tree.root == null ? "" : tree.root.name()) {
            case "PortMessage" -> Kind.PORT_MESSAGE;
            case "NodeReady" -> Kind.NODE_READY;
            case "NodeInactive" -> Kind.NODE_INACTIVE;
            case "ReceiptAcknowledgment", "ReceiptAcknowledgement" -> Kind.ACKNOWLEDGMENT;
            default -> Kind.UNKNOWN;
        };
    }

    /** The header of a document that is a sound message. */
    public Header header() throws InvalidMessageException {
        Element root = root();
        if (kind() == Kind.UNKNOWN) {
            throw new InvalidMessageException("the root " + quote(root.name()) + " is not that of a G573.2 message");
        }
        List<Element> children = root.children();
        if (children.isEmpty()
                || !children.get(0).name().equals("MessageHeader")
                || !children.get(0).children().isEmpty()
                || !children.get(0).text().toString().isBlank()
                || root.values("MessageHeader").size() > 1) {
            throw new InvalidMessageException("the root must have one empty MessageHeader, as its first child");
        }
        Header header = Header.of(headerAttributes());
        String type = header.messageType();
        boolean fits = switch (kind()) {
            case NODE_READY -> type.equals("NR") && children.size() == 1;
            case NODE_INACTIVE -> (type.equals("NI") || type.equals("NR")) && children.size() == 1;
            case ACKNOWLEDGMENT ->
                type.equals("ACK")
                        && children.size() == 2
                        && children.get(1).name().equals("ReturnStatus");
            case PORT_MESSAGE, UNKNOWN -> !RESERVED.contains(type);
        };
        if (!fits || (kind() != Kind.PORT_MESSAGE && !root.text().toString().isBlank())) {
            throw new InvalidMessageException("a " + root.name() + " cannot have this content or the type " + type);
        }
        return header;
    }

    /** As much of the header as can be read, whatever is wrong with the document. */
    public Header readableHeader() {
        return Header.readable(headerAttributes());
    }

    public Map<String, String> headerAttributes() {
        return tree.root == null
                ? Map.of()
                : tree.root.children().stream()
                        .filter(child -> child.name().equals("MessageHeader"))
                        .findFirst()
                        .map(Element::attributes)
                        .orElse(Map.of());
    }

    /** The values at a path below the root, such as CustomerIdentity/@MSN. */
    public List<String> values(String path) {
        return tree.root == null ? List.of() : tree.root.values(path);
    }

    /** The code of an acknowledgment, which the DTD has as an element and the standard's example as an attribute. */
    public ReturnCode returnCode() throws InvalidMessageException {
        List<String> given = root().values("ReturnStatus/ReturnCode");
        given = given.isEmpty() ? values("ReturnStatus/@ReturnCode") : given;
        for (ReturnCode code : ReturnCode.values()) {
            if (kind() == Kind.ACKNOWLEDGMENT && given.equals(List.of(code.code))) {
                return code;
            }
        }
        throw new InvalidMessageException("it is not an acknowledgment with a code from 001 to 005");
    }

    /** Adds the attributes that the header lacks, and leaves every other byte alone. The values are digits. */
    public Document completed(Map<String, String> attributes) {
        StringBuilder added = new StringBuilder();
        attributes.forEach((name, value) -> {
            if (!headerAttributes().containsKey(name)) {
                added.append(' ').append(name).append("=\"").append(value).append('"');
            }
        });
        String text = new String(bytes, ISO_8859_1);
        Matcher tag = HEADER_TAG.matcher(text);
        while (tree.fault == null && !added.isEmpty() && tag.find()) {
            if (tag.group(1) != null) {
                return new Document(
                        (text.substring(0, tag.end()) + added + text.substring(tag.end())).getBytes(ISO_8859_1));
            }
        }
        return this;
    }

    /** The root of a well-formed document. */
    Element root() throws InvalidMessageException {
        if (tree.fault != null || tree.root == null) {
            throw new InvalidMessageException(String.valueOf(tree.fault));
        }
        return tree.root;
    }

    public void requireWellFormed() throws InvalidMessageException {
        root();
    }
}
