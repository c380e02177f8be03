package mnpsrf.system.diameter;

import static mnpsrf.system.diameter.DiameterRig.ALPHA;
import static mnpsrf.system.diameter.DiameterRig.BRAVO;
import static mnpsrf.tools.sim.DiameterPacket.DESTINATION_REALM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.FutureTask;
import mnpsrf.tools.sim.DiameterNode;
import mnpsrf.tools.sim.DiameterPacket;
import mnpsrf.tools.sim.DiameterPacket.Avp;
import mnpsrf.tools.sim.DiameterPeer;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Connections come and go, and no request vanishes. */
class PeersTest {
    private static final String TWO_HOPS =
            "  peers: [{identity: smsc}, {identity: one}, {identity: two}]\n  routes: {realms: '*', via: [one, two]}\n";
    private static final String PORTED = "61401000001";

    @TempDir
    Path directory;

    private DiameterRig rig;

    private void start(String keys) throws Exception {
        rig = new DiameterRig(directory, keys);
        rig.frontEnd.start();
    }

    @AfterEach
    void stop() throws Exception {
        rig.close();
    }

    private static String dialling(String name, ServerSocket listener) {
        return "  peers: [{identity: smsc}, {identity: %s, connect: '127.0.0.1:%d'}]\n  routes: {realms: '*', via: %1$s}\n"
                .formatted(name, listener.getLocalPort());
    }

    private static void accept(DiameterPeer peer, DiameterPacket cer) throws IOException {
        peer.send(DiameterNode.withCapabilities(peer.node().answer(cer, 2001)));
    }

    @Test
    void aPeerIsAdmittedByItsNameAndItsAddressAndOnlyOnce() throws Exception {
        start(
                "  mode: redirect\n  peers: [{identity: smsc, addresses: 127.0.0.1}, {identity: far, addresses: 127.0.0.2}]\n");
        assertThatThrownBy(() -> rig.peer("nobody")).hasMessageContaining("3010");
        assertThatThrownBy(() -> rig.peer("far")).hasMessageContaining("3010");
        assertThatThrownBy(rig.socket("smsc", "127.0.0.3")::receive).isInstanceOf(EOFException.class);
        assertThat(rig.unserved("unknown-peer")).isEqualTo(3);
        DiameterPeer hasty = rig.socket("smsc", "127.0.0.1");
        assertThatThrownBy(() -> hasty.ask(hasty.node().srr(PORTED, ALPHA))).isInstanceOf(EOFException.class);

        DiameterPeer smsc = rig.peer("smsc");
        assertThatThrownBy(() -> rig.peer("smsc")).isInstanceOf(EOFException.class);
        assertThat(smsc.ask(smsc.node().request(0, DiameterPacket.DWR, 0)).result())
                .isEqualTo(2001);
        assertThat(smsc.ask(smsc.node().srr(PORTED, ALPHA)).result()).isEqualTo(3011);
    }

    @ParameterizedTest
    @ValueSource(strings = {"aaa", "zzz"})
    void whenBothDialTheGreaterNameGivesUpItsOwnConnection(String name) throws Exception {
        try (ServerSocket listener = DiameterRig.listener()) {
            start(dialling(name, listener));
            DiameterPeer dialled = rig.on(name, listener.accept());
            DiameterPacket ourCer = dialled.receive();
            DiameterPeer theirs = rig.socket(name, "127.0.0.1");
            theirs.send(theirs.node().cer());
            // Once a later connection is open, that CER has been read.
            DiameterPeer smsc = rig.peer("smsc");
            boolean weWin = name.equals("aaa");
            if (weWin) {
                assertThat(theirs.receive().result()).isEqualTo(2001);
            } else {
                accept(dialled, ourCer);
            }
            assertThatThrownBy((weWin ? dialled : theirs)::receive).isInstanceOf(IOException.class);
            assertThat(smsc.srrThrough(weWin ? theirs : dialled, PORTED).text(DESTINATION_REALM))
                    .isEqualTo(BRAVO);
        }
    }

    @Test
    void aDialledPeerMustBeWhoItIsAndIsDialledAgainAfterItReboots() throws Exception {
        try (ServerSocket listener = DiameterRig.listener()) {
            start(dialling("dra", listener));
            DiameterPeer impostor = rig.on("another", listener.accept());
            accept(impostor, impostor.receive());
            assertThatThrownBy(impostor::receive).isInstanceOf(EOFException.class);
            DiameterPeer smsc = rig.peer("smsc");
            for (int life = 0; life < 2; life++) {
                try (DiameterPeer dra = rig.on("dra", listener.accept())) {
                    accept(dra, dra.receive());
                    rig.awaitState("dra", "serving");
                    smsc.srrThrough(dra, PORTED);
                    assertThat(dra.ask(dra.node()
                                            .request(0, DiameterPacket.DPR, 0)
                                            .with(Avp.of(273, 0)))
                                    .result())
                            .isEqualTo(2001);
                }
            }
        }
    }

    @Test
    void killingOneOfTwoNextHopsUnderLoadLosesNoRequest() throws Exception {
        start(TWO_HOPS + "  timers: {request: 20s}\n");
        DiameterPeer smsc = rig.peer("smsc");
        DiameterPeer one = rig.peer("one");
        DiameterPeer two = rig.peer("two");
        int count = 20_000;
        var dying = new FutureTask<>(() -> {
            for (int i = 0; i < 4_000; i++) {
                DiameterPacket request = one.receive();
                if (i < 1_000) {
                    one.send(one.node().answer(request, 2001));
                }
            }
            one.close();
            return true;
        });
        var surviving = new FutureTask<>(() -> {
            int again = 0;
            DiameterPacket request = two.receive();
            for (; request.command() == DiameterPacket.SRR; request = two.receive()) {
                again += request.flags() >> 4 & 1;
                two.send(two.node().answer(request, 2001));
            }
            return again;
        });
        new Thread(dying).start();
        new Thread(surviving).start();
        Set<Integer> open = new HashSet<>();
        DiameterPacket srr = smsc.node().srr(PORTED, ALPHA);
        for (int sent = 0; sent < count || !open.isEmpty(); ) {
            if (sent < count && open.size() < 3_500) {
                smsc.send(new DiameterPacket(srr.flags(), srr.command(), srr.application(), sent, sent, srr.avps()));
                open.add(sent++);
            } else {
                DiameterPacket answer = smsc.receive();
                assertThat(answer.result()).isEqualTo(2001);
                assertThat(open.remove(answer.hopByHop())).isTrue();
            }
        }
        smsc.send(smsc.node().s6c(8_388_648, ALPHA));
        assertThat(dying.get()).isTrue();
        assertThat(surviving.get()).as("requests with the T flag").isGreaterThanOrEqualTo(3_000);
    }

    @Test
    void aRequestWhoseOnlyNextHopIsLostOrFullGetsItsErrorAtOnce() throws Exception {
        start(TWO_HOPS + "  timers: {request: 20s}\n  max-open-requests: 1\n");
        DiameterPeer smsc = rig.peer("smsc");
        DiameterPeer one = rig.peer("one");
        DiameterPacket first = smsc.node().srr(PORTED, ALPHA);
        smsc.send(first);
        one.receive();
        assertThat(smsc.ask(smsc.node().srr(PORTED, ALPHA)).result()).isEqualTo(3004);
        one.close();
        DiameterPacket answer = smsc.receive();
        assertThat(List.of(answer.result(), answer.hopByHop())).containsExactly(3002, first.hopByHop());
        assertThat(rig.unserved("timeout")).isZero();
    }

    @Test
    void aSilentNextHopCostsAnErrorIsAskedByWatchdogAndIsClosed() throws Exception {
        start(TWO_HOPS + "  timers: {request: 100ms}\n");
        DiameterPeer smsc = rig.peer("smsc");
        DiameterPeer one = rig.peer("one");
        assertThat(smsc.ask(smsc.node().srr(PORTED, ALPHA)).result()).isEqualTo(3002);
        assertThat(List.of(one.receiveAny().command(), one.receiveAny().command()))
                .containsExactly(DiameterPacket.SRR, DiameterPacket.DWR);
        assertThatThrownBy(one::receiveAny).isInstanceOf(EOFException.class);
        assertThat(rig.unserved("timeout")).isOne();
    }

    @Test
    void anAnswerCountsOnlyFromThePeerThatOwesIt() throws Exception {
        start(TWO_HOPS + "  timers: {request: 20s}\n");
        DiameterPeer smsc = rig.peer("smsc");
        DiameterPeer one = rig.peer("one");
        smsc.send(smsc.node().srr(PORTED, ALPHA));
        DiameterPacket request = one.receive();
        DiameterPeer two = rig.peer("two");
        two.send(two.node().answer(request, 5012));
        Awaitility.await().until(() -> rig.unserved("stray-answer") == 1);
        one.send(one.node().answer(request, 2001));
        assertThat(smsc.receive().result()).isEqualTo(2001);
    }

    @Test
    void theLongestMessagePassesAndALongerOneEndsItsConnectionAlone() throws Exception {
        start(TWO_HOPS);
        DiameterPeer smsc = rig.peer("smsc");
        DiameterPeer one = rig.peer("one");
        DiameterPacket srr = smsc.node().srr(PORTED, ALPHA);
        Avp filling = Avp.of(9_999, "x".repeat(64_000 - 8 - srr.encode().length));
        smsc.send(srr.with(filling));
        assertThat(one.receive().avps()).contains(filling);
        assertThatThrownBy(() -> smsc.ask(srr.with(filling, Avp.of(1, "")))).isInstanceOf(IOException.class);
        assertThat(rig.peer("smsc").srrThrough(one, PORTED).text(DESTINATION_REALM))
                .isEqualTo(BRAVO);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aReloadOrADrainDisconnectsOnlyOnceWhatIsOpenIsAnswered(boolean drains) throws Exception {
        start(TWO_HOPS + "  timers: {request: 20s}\n");
        DiameterPeer smsc = rig.peer("smsc");
        DiameterPeer one = rig.peer("one");
        smsc.send(smsc.node().srr(PORTED, ALPHA));
        DiameterPacket request = one.receive();
        var leaving = new FutureTask<>(() -> {
            if (drains) {
                rig.frontEnd.drain();
                return true;
            }
            rig.reload("  peers: [{identity: two}, {identity: smsc}]\n  routes: {realms: '*', via: two}\n");
            return true;
        });
        new Thread(leaving).start();
        if (drains) {
            rig.awaitState("one", "down");
            assertThat(smsc.ask(smsc.node().srr(PORTED, ALPHA)).result()).isEqualTo(3004);
        } else {
            leaving.get();
            smsc.srrThrough(rig.peer("two"), PORTED);
        }
        one.send(one.node().answer(request, 2001));
        assertThat(smsc.receive().result()).isEqualTo(2001);
        for (DiameterPeer peer : drains ? List.of(one, smsc) : List.of(one)) {
            DiameterPacket dpr = peer.receive();
            assertThat(dpr.command()).isEqualTo(DiameterPacket.DPR);
            peer.send(peer.node().answer(dpr, 2001));
        }
        assertThat(leaving.get()).isTrue();
    }
}
