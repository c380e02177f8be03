package mnpsrf.system.ss7;

import static mnpsrf.system.support.MatedPair.AT_BRAVO;
import static mnpsrf.system.support.MatedPair.AT_HLR1;
import static mnpsrf.system.support.MatedPair.DAUD;
import static mnpsrf.system.support.MatedPair.DAVA;
import static mnpsrf.system.support.MatedPair.DUNA;
import static mnpsrf.system.support.MatedPair.acknowledge;
import static mnpsrf.system.support.MatedPair.label;
import static mnpsrf.system.support.MatedPair.management;
import static mnpsrf.system.support.MatedPair.tell;
import static mnpsrf.system.support.MatedPair.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.BitSet;
import java.util.Map;
import mnpsrf.system.support.Flow;
import mnpsrf.system.support.MatedPair;
import mnpsrf.system.support.Relays;
import mnpsrf.system.support.Sink;
import mnpsrf.system.support.Wire;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.jss7.Octets;
import mnpsrf.tools.jss7.Unitdata;
import mnpsrf.tools.sim.RelayProcess;
import mnpsrf.tools.sim.SocketAsp;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Routes, failover and maintenance behind two STPs. While both serve, SLS 0 takes a and SLS 1 takes b. */
class MatedPairIT {
    private static final int SSA = 1;
    private static final int SSP = 2;
    private static final int SST = 3;
    private static MatedPair net;

    @BeforeAll
    static void start() throws Exception {
        net = new MatedPair("20s");
    }

    @AfterAll
    static void stop() throws Exception {
        net.close();
    }

    @BeforeEach
    void join() throws Exception {
        net.join();
    }

    @AfterEach
    void leave() throws Exception {
        net.leave();
    }

    private static Unitdata message(Address called, int sls) {
        return Unitdata.of(label(101, Wire.RELAY, sls), called, Wire.SWITCH, new Octets("0badcafe"));
    }

    /** The next message that is not SCCP management. */
    private static Unitdata next(SocketAsp peer) throws IOException {
        Unitdata out = Unitdata.decode(peer.receive(SocketAsp.DATA, Wire.LIMIT).transfer());
        return out.called().ssn() == 1 ? next(peer) : out;
    }

    private static Unitdata relayed(Address called, int sls, SocketAsp exit) throws IOException {
        net.access.send(message(called, sls).encode());
        return next(exit);
    }

    @Test
    void stoppingAnStpUnderLoadMovesItsTrafficAndEveryMessageIsAccountedFor() throws Exception {
        long relayedBefore = net.outcomes("relayed");
        long sentByA = -net.count("stp-a", "sent");
        long sentByB = -net.count("stp-b", "sent");
        long lost = -net.count("stp-a", "association-lost");
        var atA = new Sink(net.a);
        var atB = new Sink(net.b);
        var returned = new Sink(net.access);
        var flow = new Flow(net.access, AT_HLR1, Flow.CONTINUE, 5_000);
        until(() -> atA.count() > 2_000 && atB.count() > 2_000);
        net.a.close();
        until(() -> !net.isActive("stp-a"));
        int moved = flow.sent() + 1;
        until(() -> flow.sent() > moved + 4_000);
        int total = flow.stop();

        until(() -> atB.serials(Flow.CONTINUE).nextClearBit(moved) == total);
        sentByA += net.count("stp-a", "sent");
        sentByB += net.count("stp-b", "sent");
        lost += net.count("stp-a", "association-lost");
        assertThat(net.outcomes("relayed") - relayedBefore).isEqualTo(total);
        assertThat(sentByA + sentByB + lost).isEqualTo(total);
        assertThat(atB.count()).isEqualTo(sentByB);
        long queuedForA = lost;
        until(() -> returned.count() == queuedForA);
        assertThat(atA.outOfOrder() + atB.outOfOrder()).isZero();
        BitSet viaA = atA.serials(Flow.CONTINUE);
        BitSet viaB = atB.serials(Flow.CONTINUE);
        assertThat(viaA.stream()).allMatch(serial -> serial % 2 == 0);
        assertThat(viaB.stream().filter(serial -> serial % 2 == 0).min().orElseThrow())
                .isGreaterThanOrEqualTo(viaA.length());
        assertThat(viaB.stream().filter(serial -> serial % 2 == 1).count()).isEqualTo(total / 2);
        assertThat(Relays.alarmKinds(net.relay)).contains("link-down", "route-unavailable");
    }

    @Test
    void dunaMovesTrafficToTheOtherStpThenToTheBackupAndDavaBringsItBack() throws Exception {
        assertThat(relayed(AT_BRAVO, 0, net.a).label().dpc()).isEqualTo(201);
        tell(net.a, DUNA, 201);
        assertThat(relayed(AT_BRAVO, 0, net.b).label().dpc()).isEqualTo(201);
        assertThat(net.a.receive(DAUD, Wire.LIMIT).number(MatedPair.AFFECTED_POINT_CODE))
                .isEqualTo(201);

        tell(net.b, DUNA, 201);
        assertThat(relayed(AT_BRAVO, 0, net.a).label().dpc()).isEqualTo(202);
        assertThat(net.metric("srf_route_available", "\"201\"")).isZero();
        assertThat(net.relay.get("/v1/alarms", true).body()).contains("No route is available to point code 201.");

        int from200To203 = 2 << 24 | 200;
        tell(net.a, DUNA, from200To203);
        tell(net.b, DUNA, from200To203);
        assertThat(relayed(AT_BRAVO, 0, net.access).returnCause()).hasToString("MTP_FAILURE");

        tell(net.b, DAVA, from200To203);
        assertThat(relayed(AT_BRAVO, 0, net.b).label().dpc()).isEqualTo(201);
        assertThat(net.metric("srf_route_available", "\"201\"")).isOne();
        assertThat(Relays.alarmKinds(net.relay)).doesNotContain("route-unavailable");
    }

    @Test
    void anHlrsMateServesFromSspToSsa() throws Exception {
        long accepted = net.outcomes("accepted");
        net.a.send(management(103, SSP, 103).encode());
        Unitdata test =
                Unitdata.decode(net.a.receive(SocketAsp.DATA, Wire.LIMIT).transfer());
        assertThat(test).isEqualTo(management(103, SST, 103).withLabel(label(Wire.RELAY, 103, 0)));
        Unitdata diverted = relayed(AT_HLR1, 1, net.b);
        assertThat(diverted.label().dpc()).isEqualTo(104);
        assertThat(diverted.called().digits()).isEqualTo("61400000012");
        assertThat(Relays.alarmKinds(net.relay)).contains("subsystem-prohibited");
        assertThat(net.report().toString()).contains("\"prohibited_subsystems\":[6]");

        net.a.send(management(103, SSA, 103).encode());
        until(() -> !Relays.alarmKinds(net.relay).contains("subsystem-prohibited"));
        assertThat(relayed(AT_HLR1, 1, net.b).label().dpc()).isEqualTo(103);
        assertThat(net.outcomes("accepted")).isEqualTo(accepted + 2);
    }

    @Test
    void servesItsAliasPointCodeAndNoOther() throws Exception {
        net.access.send(message(AT_BRAVO, 0).withLabel(label(101, 111, 0)).encode());
        net.access.send(message(AT_HLR1, 0).withLabel(label(101, 110, 0)).encode());
        assertThat(next(net.a).label()).isEqualTo(label(Wire.RELAY, 103, 0));
        assertThat(net.metric("srf_unserved_messages_total", "wrong-point-code"))
                .isOne();
    }

    @Test
    void admitsOnlyItsPeers() throws Exception {
        assertThatIOException().isThrownBy(() -> comeUpFrom("127.0.0.1")).isNotInstanceOf(SocketTimeoutException.class);
        comeUpFrom("127.0.0.2");
        assertThat(net.count("guarded", "not-admitted")).isOne();
    }

    @SuppressWarnings("AddressSelection") // The address is a literal.
    private static void comeUpFrom(String address) throws IOException {
        try (var socket = new Socket()) {
            socket.bind(new InetSocketAddress(address, 0));
            socket.connect(net.relay.address(2906));
            var asp = new SocketAsp(socket, null);
            asp.send(SocketAsp.ASP_UP);
            asp.receive(SocketAsp.ASP_UP_ACK, Wire.LIMIT);
        }
    }

    @Test
    void aBlockedLinkGoesInactiveUntilItIsUnblocked() throws Exception {
        var block = net.relay.srf("link", "block", "stp-a");
        assertThat(block.out()).isEqualTo("Link stp-a is blocked.\n");
        assertThat(block.err()).contains("the only route to 301").doesNotContain("103");
        acknowledge(net.a, SocketAsp.ASP_INACTIVE, SocketAsp.ASP_INACTIVE_ACK);
        assertThat(relayed(AT_HLR1, 0, net.b).label().dpc()).isEqualTo(103);
        assertThat(Relays.alarmKinds(net.relay)).contains("link-blocked");
        assertThat(net.relay.srf("status").out()).contains("ready, but some point codes cannot be reached");
        assertThat(net.relay.srf("link", "list").out())
                .containsPattern("stp-a +tcp +blocked")
                .containsPattern("103 +any +available +stp-a, stp-b +stp-b")
                .containsPattern("301 +any +unavailable");

        assertThat(net.relay.srf("link", "unblock", "stp-a").status()).isZero();
        acknowledge(net.a, SocketAsp.ASP_ACTIVE, SocketAsp.ASP_ACTIVE_ACK);
        until(() -> net.isActive("stp-a"));
        assertThat(relayed(AT_HLR1, 0, net.a).label().dpc()).isEqualTo(103);
        assertThat(Relays.alarmKinds(net.relay)).doesNotContain("link-blocked");
    }

    @Test
    void blockingNeedsATokenAndAKnownLink() throws Exception {
        assertThat(net.relay.send("POST", "/v1/links/stp-a/block", Map.of(), "").status())
                .isEqualTo(401);
        RelayProcess.Response unknown = net.relay.send("POST", "/v1/links/stp-c/block", "");
        assertThat(unknown.status()).isEqualTo(404);
        assertThat(unknown.body()).contains("stp-a, stp-b");
        assertThat(net.isActive("stp-a")).isTrue();
    }
}
