package mnpsrf.tools.demo;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import mnpsrf.ip.http2.Http2Client;
import mnpsrf.ip.mnpf.MnpfDialect;
import mnpsrf.tools.sim.DiameterNode;
import mnpsrf.tools.sim.DiameterPacket;
import mnpsrf.tools.sim.DiameterPeer;
import mnpsrf.tools.sim.RelayProcess;

/** Asks the front ends beyond SS7 about one number. */
final class EveryFrontEnd implements AutoCloseable {
    private final RelayProcess relay;
    private final DiameterPeer smsc;
    private final DiameterPeer agent;

    EveryFrontEnd(RelayProcess relay) throws IOException {
        this.relay = relay;
        smsc = DiameterPeer.connect(new DiameterNode("smsc.alpha.example", "alpha.example"), relay.address(3868));
        agent = DiameterPeer.connect(new DiameterNode("dra.alpha.example", "alpha.example"), relay.address(3868));
    }

    /** Prints their answers, and returns whether each names the network. The parameters are those of a tel: URI. */
    boolean show(PrintWriter out, String number, String parameters, String mnc) throws IOException {
        try (Http2Client mnpf = new Http2Client(relay.address(8780), null, null, Duration.ofSeconds(30))) {
            List<String> seen = new ArrayList<>(IpScene.ask(relay, number));
            seen.add("S6c:  relayed to " + smsc.srrThrough(agent, number).text(DiameterPacket.DESTINATION_REALM));
            seen.add("5G:   "
                    + mnpf.send("GET", MnpfDialect.PATH + number, "", "").body());
            List<String> expected = new ArrayList<>(IpScene.expected(number, parameters));
            expected.add("S6c:  relayed to epc.mnc0" + mnc + ".mcc001.3gppnetwork.org");
            expected.add("5G:   {\"subscriptionNetwork\":{\"mcc\":\"001\",\"mnc\":\"" + mnc + "\"}}");
            return DemoCommand.report(out, "The same number on the other front ends", seen, seen.equals(expected));
        }
    }

    @Override
    public void close() throws IOException {
        smsc.close();
        agent.close();
    }
}
