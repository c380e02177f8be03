package mnpsrf.tools.demo;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.jss7.Octets;
import mnpsrf.tools.jss7.Unitdata;
import mnpsrf.tools.sim.Hlr;
import mnpsrf.tools.sim.Interrogator;
import mnpsrf.tools.sim.Ssf;
import mnpsrf.tools.sim.Stp;

/** The jSS7 nodes around one STP. One that only asks is started when it first does. */
final class SimulatedNodes implements AutoCloseable {
    static final int CAP_SSN = 146;

    private final Stp stp;
    private final Map<Node, Hlr> hlrs = new EnumMap<>(Node.class);
    private final Map<Node, Interrogator> interrogators = new ConcurrentHashMap<>();
    private final Map<Node, Ssf> switches = new ConcurrentHashMap<>();

    SimulatedNodes(Stp stp) throws Exception {
        this.stp = stp;
        addHlr(Node.ALPHA_HLR, "00101", "61401000009", "61421000001", "61441000001");
        addHlr(Node.BRAVO_HLR, "00102", "61421000009", "61401000001", "61441000002");
        Hlr hlr = addHlr(Node.CHARLIE_HLR, "00103", "61441000009", "61421000002", "61441000007", "61441000008");
        hlr.adopt("61441000007", Hlr.Habit.INFORMS);
        hlr.adopt("61441000008", Hlr.Habit.VERSION_2);
        // A router answers as an HLR does, but with an IMSI of its own making and with itself as the serving node.
        Node router = Node.CHARLIE_ROUTER;
        var masked = new Hlr.Subscriber("61441000009", "001039999999999", router.title, router.title);
        hlrs.put(router, new Hlr(label(router), router.title, List.of(masked), this::send));
        for (Node node : Node.values()) {
            if (node != node.relay()) {
                stp.attach(node.pointCode, message -> deliver(node, message));
            }
        }
    }

    /** A subscriber's IMSI ends as the number does. */
    private Hlr addHlr(Node node, String plmn, String... numbers) throws Exception {
        String range = node.title.substring(0, 4);
        List<Hlr.Subscriber> subscribers = Arrays.stream(numbers)
                .map(number ->
                        new Hlr.Subscriber(number, plmn + number.substring(1), range + "0000150", range + "0900001"))
                .toList();
        Hlr hlr = new Hlr(label(node), node.title, subscribers, this::send);
        hlrs.put(node, hlr);
        return hlr;
    }

    Interrogator interrogator(Node node) throws Exception {
        Interrogator known = interrogators.get(node);
        if (known == null) {
            known = new Interrogator(label(node), Address.of(node.title, Address.MSC), this::send);
            interrogators.put(node, known);
        }
        return known;
    }

    Ssf ssf(Node node) throws Exception {
        Ssf known = switches.get(node);
        if (known == null) {
            known = new Ssf(label(node), Address.of(node.title, CAP_SSN), this::send);
            switches.put(node, known);
        }
        return known;
    }

    /** For what jSS7 has no application for. */
    void sendRaw(Node node, Address called, Octets tcap) {
        send(Unitdata.of(label(node), called, Address.of(node.title, called.ssn()), tcap));
    }

    private static Unitdata.Label label(Node node) {
        return new Unitdata.Label(node.pointCode, node.relay().pointCode, Unitdata.NATIONAL_NETWORK, 0);
    }

    /** As STPs do: a node's title is translated at once, and any other goes to the sender's relay. */
    private void send(Unitdata message) {
        Unitdata.Label label = message.label();
        int dpc = Arrays.stream(Node.values())
                .filter(node -> node.title.equals(message.called().digits()))
                .mapToInt(node -> node.pointCode)
                .findFirst()
                .orElse(label.dpc());
        stp.send(message.withLabel(new Unitdata.Label(label.opc(), dpc, label.networkIndicator(), label.sls())));
    }

    private void deliver(Node node, Unitdata message) {
        Hlr hlr = hlrs.get(node);
        Ssf ssf = switches.get(node);
        Interrogator interrogator = interrogators.get(node);
        int ssn = message.called().ssn();
        if (ssn == Address.HLR && hlr != null) {
            hlr.deliver(message);
        } else if (ssn == CAP_SSN && ssf != null) {
            ssf.deliver(message);
        } else if (interrogator != null) {
            interrogator.deliver(message);
        }
    }

    @Override
    public void close() {
        hlrs.values().forEach(Hlr::close);
        interrogators.values().forEach(Interrogator::close);
        switches.values().forEach(Ssf::close);
    }
}
