package mnpsrf.node.message;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The messages that the node itself issues, in the DTDs' form. Every value in them is digits or a constant. */
public final class NodeMessages {
    private NodeMessages() {}

    public static byte[] acknowledgment(String ownParty, Header received, ReturnCode code) {
        return write(
                "ReceiptAcknowledgment",
                new Header("ACK", received.requestId(), ownParty, received.sendingParty(), received.timeStamp()),
                "<ReturnStatus><ReturnCode>" + code.code + "</ReturnCode><Description>" + code.description
                        + "</Description></ReturnStatus>");
    }

    /** NodeReady or NodeInactive, as the header's type says. */
    public static byte[] status(Header header) {
        return write(header.messageType().equals("NR") ? "NodeReady" : "NodeInactive", header, "");
    }

    private static byte[] write(String root, Header header, String rest) {
        return ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<" + root + "><MessageHeader MessageType=\""
                        + header.messageType() + "\" RequestID=\"" + header.requestId() + "\" SendingParty=\""
                        + header.sendingParty() + "\" DestinationParty=\"" + header.destinationParty()
                        + "\" TimeStamp=\"" + header.timeStamp() + "\"/>" + rest + "</" + root + ">\n")
                .getBytes(UTF_8);
    }
}
