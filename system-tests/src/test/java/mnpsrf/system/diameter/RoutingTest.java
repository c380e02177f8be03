package mnpsrf.system.diameter;

import static mnpsrf.system.diameter.DiameterRig.ALPHA;
import static mnpsrf.system.diameter.DiameterRig.BRAVO;
import static mnpsrf.tools.sim.DiameterPacket.DESTINATION_HOST;
import static mnpsrf.tools.sim.DiameterPacket.DESTINATION_REALM;
import static mnpsrf.tools.sim.DiameterPacket.ROUTE_RECORD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import mnpsrf.portability.frontend.Inquiry;
import mnpsrf.portability.status.Alarm;
import mnpsrf.tools.sim.DiameterPacket;
import mnpsrf.tools.sim.DiameterPacket.Avp;
import mnpsrf.tools.sim.DiameterPeer;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where requests go, and what is changed in them. */
class RoutingTest {
    private static final String PEERS = """
              peers:
                - identity: smsc
                - identity: dra
                - identity: spare
                - identity: hss1
                - identity: hss2
                - {identity: bravo, origin: national}
                - {identity: ipx, origin: abroad}
                - {identity: slow, max-rate: 1}
            """;
    private static final String TO_DRA = PEERS + "  routes: {realms: '*', via: dra}\n";
    private static final String HSS =
            "hlrs: {one: {diameter-host: hss1, mate: two}, two: {diameter-host: hss2, ranges: '6141'}}\n";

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

    @Test
    void theNumberChoosesTheRealmAndAllElsePassesUntouched() throws Exception {
        start(TO_DRA);
        DiameterPeer smsc = rig.peer("SMSC");
        DiameterPeer dra = rig.peer("dra");
        Map<String, String> realms = Map.of(
                "61401000001",
                BRAVO,
                "61421000001",
                ALPHA,
                "61421000009",
                BRAVO,
                "61441000009",
                "charlie.example",
                "447700900123",
                "alpha.example");
        for (var each : realms.entrySet()) {
            assertThat(smsc.srrThrough(dra, each.getKey()).all(DESTINATION_REALM))
                    .containsExactly(each.getValue());
        }

        Avp user = Avp.of3gpp(
                3102,
                Avp.of(1, "001010000000001").encoded()
                        + Avp.msisdn("61401000001").encoded());
        Avp strange = new Avp(DESTINATION_REALM, 0xA0, 99, "odd");
        DiameterPacket rdr =
                smsc.node().s6c(8_388_649, "alpha.example").with(Avp.of(DESTINATION_HOST, "hss1"), strange, user);
        smsc.send(rdr);
        DiameterPacket relayed = dra.receive();
        List<Avp> expected = new ArrayList<>(rdr.avps().subList(0, 4));
        expected.addAll(List.of(Avp.of(DESTINATION_REALM, BRAVO), strange, user, Avp.of(ROUTE_RECORD, "smsc")));
        assertThat(relayed)
                .isEqualTo(new DiameterPacket(
                        rdr.flags(), rdr.command(), rdr.application(), relayed.hopByHop(), rdr.endToEnd(), expected));
        dra.send(dra.node().answer(relayed, 5012).with(strange));
        assertThat(smsc.receive()).isEqualTo(dra.node().answer(rdr, 5012).with(strange));
    }

    @Test
    void whatHasNoNumberGoesByItsHostOrItsRealm() throws Exception {
        start(
                PEERS
                        + "  routes: [{realms: '*', via: dra}, {realms: x.example, via: spare}, {realms: y.example, applications: sh, via: spare}]\n");
        DiameterPeer smsc = rig.peer("smsc");
        DiameterPeer dra = rig.peer("dra");
        assertThat(smsc.ask(smsc.node().s6c(DiameterPacket.SRR, "x.example")).result())
                .as("a realm with routes of its own has no others")
                .isEqualTo(3002);
        DiameterPeer spare = rig.peer("spare");
        for (var each : Map.of("X.Example", spare, "y.example", dra).entrySet()) {
            DiameterPacket alert = smsc.node().s6c(8_388_648, each.getKey()).with(Avp.msisdn("61401000001"));
            smsc.send(alert);
            assertThat(each.getValue().receive().avps())
                    .isEqualTo(alert.with(Avp.of(ROUTE_RECORD, "smsc")).avps());
        }
        dra.send(dra.node().s6c(8_388_648, "z").with(Avp.of(DESTINATION_HOST, "smsc")));
        assertThat(smsc.receive().all(ROUTE_RECORD)).containsExactly("dra");
        assertThat(smsc.ask(smsc.node()
                                .request(DiameterPacket.PROXIABLE, 306, 16_777_217)
                                .with(Avp.of(DESTINATION_REALM, "y.example")))
                        .result())
                .as("no peer has advertised Sh")
                .isEqualTo(3002);
    }

    @Test
    void ourSubscribersGoToTheirHssOrItsMate() throws Exception {
        start(TO_DRA + HSS);
        DiameterPeer smsc = rig.peer("smsc");
        DiameterPeer two = rig.peer("hss2");
        rig.peer("dra");
        assertThat(smsc.srrThrough(two, "61411000009").all(DESTINATION_HOST)).containsExactly("hss2");
        assertThat(smsc.srrThrough(two, "61421000001").all(DESTINATION_HOST)).containsExactly("hss2");
        assertThat(smsc.srrThrough(rig.peer("hss1"), "61421000001").all(DESTINATION_HOST))
                .containsExactly("hss1");
    }

    @Test
    void aMateThatIsNoPeerIsReachedByTheRealm() throws Exception {
        start(TO_DRA + HSS.replace("hss2", "behind-dra"));
        assertThat(rig.peer("smsc").srrThrough(rig.peer("dra"), "61421000001").all(DESTINATION_HOST))
                .containsExactly("behind-dra");
    }

    @Test
    void ourSubscribersRequestsGoingAbroadIsWarnedOf() throws Exception {
        start(TO_DRA);
        String abroad = PEERS + "  routes: {realms: '*', via: ipx}\n";
        assertThat(rig.load(abroad + HSS.replace("hss2", "typo")).warnings())
                .singleElement()
                .asString()
                .contains("our own subscribers would take the route for");
        assertThat(rig.load(abroad + HSS).warnings()).isEmpty();
        assertThat(rig.load(TO_DRA).warnings()).isEmpty();
    }

    @Test
    void peersOfOnePriorityTakeTurnsAndALowerOneStandsBy() throws Exception {
        start(PEERS + "  routes: [{realms: '*', via: [hss1, hss2]}, {realms: '*', via: spare, priority: 2}]\n");
        DiameterPeer smsc = rig.peer("smsc");
        smsc.srrThrough(rig.peer("spare"), "61401000001");
        List<DiameterPeer> pair = List.of(rig.peer("hss1"), rig.peer("hss2"));
        for (int i = 0; i < 6; i++) {
            assertThat(smsc.srrThrough(pair.get(i % 2), "61401000001").text(DESTINATION_REALM))
                    .isEqualTo(BRAVO);
        }
    }

    @Test
    void aNationalNetworksMistakeIsRefusedWithAnAlarmAndOneFromAbroadGoesOn() throws Exception {
        start(TO_DRA);
        DiameterPeer dra = rig.peer("dra");
        DiameterPeer bravo = rig.peer("bravo");
        assertThat(bravo.ask(bravo.node().srr("61401000001", ALPHA)).text(DiameterPacket.ERROR_MESSAGE))
                .contains("a number we do not serve");
        assertThat(rig.frontEnd.status().alarms()).extracting(Alarm::kind).containsExactly("npdb-mismatch");
        assertThat(bravo.srrThrough(dra, "61421000001").text(DESTINATION_REALM)).isEqualTo(ALPHA);
        assertThat(rig.peer("ipx").srrThrough(dra, "61401000001").text(DESTINATION_REALM))
                .isEqualTo(BRAVO);

        rig.reload(TO_DRA + "routing: {convention: indirect}\n");
        assertThat(bravo.srrThrough(dra, "61401000001").text(DESTINATION_REALM)).isEqualTo(BRAVO);
        assertThat(bravo.ask(bravo.node().srr("61441000009", ALPHA)).result()).isEqualTo(3002);
    }

    @Test
    void eachBadRequestGetsItsErrorAndTheNextIsServed() throws Exception {
        start(TO_DRA);
        DiameterPeer smsc = rig.peer("smsc");
        DiameterPeer dra = rig.peer("dra");
        Avp state = Avp.of(284, Avp.of(280, "proxy").encoded() + Avp.of(33, "1").encoded());
        DiameterPacket bare =
                smsc.node().s6c(DiameterPacket.SRR, "alpha.example").with(state);
        DiameterPacket good = bare.with(Avp.msisdn("61401000001"));
        Map<DiameterPacket, Integer> results = Map.of(
                good.with(Avp.of(ROUTE_RECORD, "x"), Avp.of(ROUTE_RECORD, "SRF")), 3005,
                good.with(Avp.of(ROUTE_RECORD, "dra")), 3002,
                good.with(Avp.msisdn("61421000001")), 5009,
                bare.with(Avp.msisdn("6140a000001")), 5004,
                bare.with(Avp.msisdn("6".repeat(16))), 5004,
                bare.with(Avp.msisdn("61401000003")), 3004,
                bare.with(Avp.of(DESTINATION_HOST, "srf")), 3007,
                smsc.node().request(DiameterPacket.PROXIABLE, 1, 1).with(state), 5005);
        for (var each : results.entrySet()) {
            DiameterPacket answer = smsc.ask(each.getKey());
            assertThat(answer.result()).as("%s", each.getKey()).isEqualTo(each.getValue());
            assertThat(answer.flags()).isEqualTo(each.getValue() < 4000 ? 0x60 : 0x40);
            assertThat(answer.hopByHop()).isEqualTo(each.getKey().hopByHop());
            assertThat(answer.all(DiameterPacket.SESSION_ID))
                    .isEqualTo(each.getKey().all(DiameterPacket.SESSION_ID));
            assertThat(answer.avps()).contains(state);
        }
        byte[] broken = good.encode();
        broken[broken.length - 13] = 99;
        smsc.send(broken);
        assertThat(smsc.receive().result()).isEqualTo(5014);
        assertThat(dra.ask(dra.node().srr("61401000001", ALPHA)).result())
                .as("never back to its sender")
                .isEqualTo(3002);
        assertThat(smsc.srrThrough(dra, "61401000001").text(DESTINATION_REALM)).isEqualTo(BRAVO);
    }

    @Test
    void withNoNumbersALookupIsRefusedAndNotTakenForNotPorted() throws Exception {
        rig = new DiameterRig(directory, TO_DRA);
        DiameterPeer smsc = rig.peer("smsc");
        rig.peer("dra");
        assertThat(smsc.ask(smsc.node().srr("61421000009", ALPHA)).result()).isEqualTo(3004);
        assertThat(rig.frontEnd.isReady()).isFalse();
    }

    @Test
    void aRedirectNamesTheRealmOrOurHssAndAPeerIsHeldToItsRate() throws Exception {
        start(PEERS + "  mode: redirect\n" + HSS);
        DiameterPeer dra = rig.peer("dra");
        DiameterPacket away = dra.ask(dra.node().srr("61401000001", ALPHA));
        assertThat(away.result() + " " + away.text(DiameterPacket.REDIRECT_REALM))
                .isEqualTo("3011 " + BRAVO);
        DiameterPacket home = dra.ask(dra.node().srr("61421000001", BRAVO));
        assertThat(home.result() + " " + home.text(DiameterPacket.REDIRECT_HOST))
                .isEqualTo("3006 aaa://hss1");
        assertThat(dra.ask(dra.node().srr("447700900123", "x")).result()).isEqualTo(3003);
        assertThat(rig.frontEnd
                        .explain(new Inquiry("61401000001", "s6c", null, "dra", null, null, null))
                        .orElseThrow()
                        .summary())
                .endsWith("3011, a redirect to the realm " + BRAVO);

        DiameterPeer slow = rig.peer("slow");
        Awaitility.await()
                .pollInterval(Duration.ofMillis(1))
                .until(() -> slow.ask(slow.node().srr("61401000001", ALPHA)).result() == 3004);
        assertThat(rig.unserved("over-rate")).isOne();
    }

    @Test
    void aMistakeInTheBlockNamesItsCause() throws Exception {
        start(TO_DRA);
        Map.of(
                        PEERS,
                        "routes",
                        PEERS + "  routes: {realms: '*', via: drb}\n",
                        "there is no peer \"drb\"",
                        PEERS + "    - identity: SRF\n  mode: redirect\n",
                        "the identity of the relay",
                        TO_DRA + "  tls: {key: k.pem}\n",
                        "needs certificate, key and authorities",
                        PEERS + "  routes: {realms: epc.mnc02.mcc001.3gppnetwork.org, via: dra}\n",
                        "with three digits",
                        TO_DRA + "  timers: {watchdog: 5s}\n",
                        "6s to 10m",
                        TO_DRA + "mnpf: {listen: '127.0.0.1:" + rig.address.getPort() + "'}\n",
                        "is taken")
                .forEach((keys, message) ->
                        assertThatThrownBy(() -> rig.configuration(keys)).hasMessageContaining(message));
    }
}
