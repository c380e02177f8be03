package mnpsrf.tools.demo;

import java.util.Arrays;
import java.util.Optional;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.jss7.Unitdata;

/** A message as the STP saw it pass. */
record Hop(Unitdata message) {
    String sender() {
        return name(message.label().opc());
    }

    String receiver() {
        return name(message.label().dpc());
    }

    private static Optional<Node> at(int pointCode) {
        return Arrays.stream(Node.values())
                .filter(node -> node.pointCode == pointCode)
                .findFirst();
    }

    private static String name(int pointCode) {
        return at(pointCode).map(Node::toString).orElse("point code " + pointCode);
    }

    private String kind() {
        if (message.returnCause() != null) {
            return "return";
        }
        return switch (message.data().hex().substring(0, 2)) {
            case "62" -> "Begin";
            case "64" -> "End";
            case "65" -> "Continue";
            case "67" -> "Abort";
            default -> "not TCAP";
        };
    }

    private String called() {
        Address called = message.called();
        Address.Title title = called.title();
        return called.digits()
                + (title != null && title.translationType() != 0
                        ? " TT " + title.translationType() + " SSN " + called.ssn()
                        : "");
    }

    /** Its receiver, with the called address unless that is the receiver's own title, and its kind unless it is a Begin or End. */
    String inBrief() {
        boolean byOwnTitle = at(message.label().dpc())
                .filter(node -> node.title.equals(called()))
                .isPresent();
        boolean usual = kind().equals("Begin") || kind().equals("End");
        return receiver() + (byOwnTitle ? "" : " " + called()) + (usual ? "" : " (" + kind() + ")");
    }

    @Override
    public String toString() {
        return "%-14s -> %-14s %-8s to %-15s from %s"
                .formatted(
                        sender(),
                        receiver(),
                        kind(),
                        called(),
                        message.calling().digits());
    }
}
