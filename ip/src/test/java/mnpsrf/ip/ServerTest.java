package mnpsrf.ip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import mnpsrf.ip.dns.EnumDialect;
import mnpsrf.ip.server.Dialect;
import mnpsrf.ip.sip.SipDialect;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.portability.status.Alarm;
import mnpsrf.portability.status.Outcome;
import mnpsrf.portability.status.TrafficStats;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xbill.DNS.Message;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Type;

/** Admission, limits and the life of a listener. They are the same for both protocols. */
class ServerTest extends RigTestBase {

    private static final String ENUM = "enum:\n  listen: 127.0.0.1:PORT\n";

    private static Message query() throws IOException {
        return EnumTest.query("+61401000001", Type.NAPTR);
    }

    private static String rcode(DatagramSocket socket) throws IOException {
        return Rcode.string(new Message(Rig.ask(socket, query().toWire())).getRcode());
    }

    private String sip(String method) throws IOException {
        return new String(rig.ask(SipTest.request(method, "tel:0401000001").getBytes(UTF_8)), UTF_8).substring(8, 11);
    }

    private void start(String block) throws Exception {
        rig = new Rig(npdb, new EnumDialect(), block).started();
    }

    @Test
    void itGivesTheTemporaryFailureUntilItIsStarted() throws Exception {
        try (Rig waiting = new Rig(npdb, new EnumDialect(), ENUM);
                DatagramSocket socket = waiting.udp()) {
            assertThat(rcode(socket)).isEqualTo("SERVFAIL");
            assertThat(waiting.frontEnd.isReady()).isFalse();
            assertThat(waiting.started().frontEnd.isReady()).isTrue();
            assertThat(rcode(socket)).isEqualTo("NOERROR");
        }
        rig = new Rig(npdb, new SipDialect(), "sip: {listen: '127.0.0.1:PORT'}");
        assertThat(List.of(sip("INVITE"), sip("OPTIONS"))).containsExactly("503", "503");
        rig.started();
        assertThat(List.of(sip("INVITE"), sip("OPTIONS"))).containsExactly("302", "200");
        rig.frontEnd.drain();
        assertThat(List.of(sip("INVITE"), sip("OPTIONS"))).containsExactly("302", "503");
        assertThat(rig.frontEnd.isReady()).isFalse();
    }

    @Test
    void onlyListedAddressesAreAnsweredAlsoAfterAReload() throws Exception {
        start(ENUM + "  clients: [{name: a, addresses: [127.0.0.2, '::/0']}]");
        try (DatagramSocket stranger = rig.udp();
                DatagramSocket listed = rig.udp("127.0.0.2", "127.0.0.1");
                Socket refused = rig.tcp("127.0.0.1");
                Socket admitted = rig.tcp("127.0.0.2")) {
            Rig.send(stranger, query().toWire());
            assertThat(rcode(listed)).isEqualTo("NOERROR");
            stranger.setSoTimeout(1);
            assertThatThrownBy(() -> Rig.receive(stranger)).isInstanceOf(SocketTimeoutException.class);
            assertThat(refused.getInputStream().read()).isNegative();
            assertThat(rig.unserved("enum-not-listed")).isEqualTo(2);
            assertThat(rig.frontEnd.status().alarms())
                    .singleElement()
                    .satisfies(alarm -> assertThat(alarm.kind() + " " + alarm.samples())
                            .isEqualTo("client-not-listed [from 127.0.0.1 on enum]"));
            admitted.getOutputStream().write(EnumTest.framed(query()));
            assertThat(EnumTest.uris(EnumTest.read(admitted))).hasSize(1);

            rig.reload(ENUM + "  clients: [{name: a, addresses: 127.0.0.1}]");
            stranger.setSoTimeout(Rig.WAIT);
            assertThat(rcode(stranger)).isEqualTo("NOERROR");
            admitted.getOutputStream().write(EnumTest.framed(query()));
            assertThat(admitted.getInputStream().read()).isNegative();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'0.0.0.0:PORT' | 127.0.0.3 | 127.0.0.7", "['0.0.0.0:PORT', '[::]:PORT'] | 127.0.0.3 | 127.0.0.7",
                "['[::]:PORT'] | ::1 | ::1", "['127.0.0.1:PORT', '[::1]:PORT'] | ::1 | ::1"
            },
            quoteCharacter = '"')
    void theReplyComesFromTheAddressThatWasAsked(String listen, String from, String to) throws Exception {
        start("enum:\n  listen: " + listen);
        try (DatagramSocket socket = rig.udp(from, to)) {
            assertThat(rcode(socket)).isEqualTo("NOERROR");
        }
    }

    @Test
    void aClientOverItsRateIsRefusedAndNoOther() throws Exception {
        start(ENUM + "  clients: [{name: a, addresses: 127.0.0.0/24, max-rate: 1}]");
        try (DatagramSocket greedy = rig.udp();
                DatagramSocket other = rig.udp("127.0.0.2", "127.0.0.1")) {
            assertThat(rcode(greedy)).isEqualTo("NOERROR");
            Rig.until(() -> assertThat(rcode(greedy)).isEqualTo("REFUSED"));
            assertThat(rcode(other)).isEqualTo("NOERROR");
            assertThat(rig.frontEnd.status().alarms()).map(Alarm::kind).containsExactly("client-over-limit");
        }
    }

    @Test
    void connectionsAreLimitedForEachClientAndForAll() throws Exception {
        start(ENUM + "  clients: [{name: a, addresses: 127.0.0.0/24}]");
        List<Socket> sockets = new ArrayList<>();
        try {
            for (int i = 0; i < 1_000; i++) {
                sockets.add(rig.tcp("127.0.0." + (1 + i / 100)));
                if (i == 99 || i == 999) {
                    sockets.get(i).getOutputStream().write(EnumTest.framed(query()));
                    assertThat(EnumTest.uris(EnumTest.read(sockets.get(i)))).hasSize(1);
                    try (Socket extra = rig.tcp(i == 99 ? "127.0.0.1" : "127.0.0.99")) {
                        assertThat(extra.getInputStream().read()).isNegative();
                    }
                }
            }
            assertThat(rig.unserved("enum-too-many-connections")).isEqualTo(2);
        } finally {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
        Rig.until(() -> assertThat(rig.frontEnd.status().listeners().get(0).connections())
                .isZero());
    }

    @Test
    void anIdleOrTricklingClientIsCutOff() throws Exception {
        start(ENUM + "  idle-timeout: 1s");
        try (Socket idle = rig.tcp("127.0.0.1");
                Socket slow = rig.tcp("127.0.0.1")) {
            slow.getOutputStream().write(new byte[] {0x0F, 0});
            assertThatThrownBy(() -> Rig.until(() -> {
                        slow.getOutputStream().write(0);
                        throw new AssertionError("still open");
                    }))
                    .isInstanceOf(IOException.class);
            assertThat(idle.getInputStream().read()).isNegative();
            assertThat(rig.unserved("enum-stalled")).isEqualTo(1);
        }
    }

    @Test
    void aClientThatDoesNotReadHoldsNobodyUpAndLosesNothing() throws Exception {
        start(ENUM);
        int count = 30_000;
        ByteArrayOutputStream queries = new ByteArrayOutputStream();
        Message query = query();
        for (int id = 0; id < count; id++) {
            query.getHeader().setID(id);
            queries.writeBytes(EnumTest.framed(query));
        }
        try (Socket behind = rig.tcp("127.0.0.1");
                Socket other = rig.tcp("127.0.0.1")) {
            FutureTask<Void> writing = new FutureTask<>(() -> {
                queries.writeTo(behind.getOutputStream());
                behind.shutdownOutput();
                return null;
            });
            new Thread(writing).start();
            AtomicLong received = new AtomicLong(-1);
            Awaitility.await().until(() -> {
                long now = rig.frontEnd.status().listeners().get(0).received();
                return now > 0 && received.getAndSet(now) == now;
            });
            assertThat(received.get()).isLessThan(count);
            other.getOutputStream().write(EnumTest.framed(query));
            assertThat(EnumTest.uris(EnumTest.read(other))).hasSize(1);
            for (int id = 0; id < count; id++) {
                assertThat(EnumTest.read(behind).getHeader().getID()).isEqualTo(id);
            }
            writing.get();
            assertThat(behind.getInputStream().read()).isNegative();
        }
    }

    @Test
    void aReloadMovesAListenerKeepsItsCountsAndRefusesATakenAddress() throws Exception {
        start(ENUM);
        rig.ask(query().toWire());
        try (DatagramSocket taken = new DatagramSocket(rig.port, InetAddress.getAllByName("127.0.0.2")[0])) {
            assertThatThrownBy(() -> rig.reload(ENUM.replace("0.0.1", "0.0.2")))
                    .hasMessage(
                            "enum: cannot listen on 127.0.0.2:" + taken.getLocalPort() + ": Address already in use");
            // Whether the wildcard is free cannot be told while our own listener has the port.
            assertThat(rig.reload(ENUM.replace("127.0.0.1", "0.0.0.0")).failures())
                    .hasSize(1);
            assertThat(rig.conditions.alarms()).map(Alarm::kind).containsExactly("listener-down");
            assertThat(rig.frontEnd.isReady()).isFalse();
        }
        assertThat(rig.reload(ENUM.replace("0.0.1", "0.0.2")).listenersStarted())
                .containsExactly("enum 127.0.0.2:" + rig.port);
        try (DatagramSocket socket = rig.udp("127.0.0.1", "127.0.0.2")) {
            assertThat(rcode(socket)).isEqualTo("NOERROR");
        }
        assertThat(rig.conditions.alarms()).isEmpty();
        assertThat(rig.frontEnd.status().messages())
                .containsExactly(new TrafficStats.MessageCount("enum", "own-ported-out", Outcome.ANSWERED, 2));
    }

    @Test
    void everyMadeUpRequestIsAnsweredAndTheWarmUpTouchesNoCounter() throws Exception {
        Configuration both = Rig.configuration("enum: {listen: '127.0.0.1:1'}\nsip: {listen: '127.0.0.1:2'}");
        for (Dialect dialect : List.of(new EnumDialect(), new SipDialect())) {
            try (Rig each = new Rig(npdb, dialect, dialect.name() + ": {listen: '127.0.0.1:PORT'}")) {
                AtomicInteger rounds = new AtomicInteger();
                each.frontEnd.warmUp(() -> rounds.getAndIncrement() > 0);
                assertThat(each.frontEnd.status().messages()).isEmpty();
                each.started();
                for (int variant = 0; variant < 8; variant++) {
                    assertThat(dialect.describe(each.ask(dialect.request(both.config(), "61401000001", variant))))
                            .matches(".*;rn=\\+611402.*|NODATA|200 OK");
                }
            }
        }
    }
}
