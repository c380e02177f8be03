package mnpsrf.ip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mnpsrf.config.ConfigException;
import mnpsrf.ip.dns.EnumDialect;
import mnpsrf.ip.server.Dialect;
import mnpsrf.ip.server.Exchange;
import mnpsrf.ip.server.Phase;
import mnpsrf.ip.server.Responder;
import mnpsrf.ip.sip.SipDialect;
import mnpsrf.npdb.view.NpdbReader;
import mnpsrf.portability.Resolver;
import mnpsrf.portability.frontend.Configuration;
import org.xbill.DNS.Message;

/** What .ci/fuzz starts, for the target dns or sip in the system property fuzz.target. An input is a datagram, and then a stream. */
public final class Fuzzer {

    private static Fuzzer running;

    private final Dialect dialect;
    private final Configuration configuration;
    private final Responder responder;
    private final Resolver resolver;
    private final Exchange onUdp;
    private final Exchange onTcp;

    Fuzzer(String target, NpdbReader reader) throws ConfigException {
        dialect = target.equals("dns") ? new EnumDialect() : new SipDialect();
        configuration = Rig.configuration(
                "enum: {listen: '127.0.0.1:1', zones: [e164.arpa, 1.6.a, a.b.a]}\nsip: {listen: '127.0.0.1:2'}");
        responder = dialect.responders(configuration).get();
        resolver = new Resolver(configuration.numbers(), reader);
        onUdp = new Exchange(dialect, false);
        onTcp = new Exchange(dialect, true);
    }

    /** Writes the seeds into a folder. */
    public static void main(String[] arguments) throws Exception {
        fuzzerInitialize();
        List<byte[]> seeds = running.seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(Path.of(arguments[0], "seed-" + i), seeds.get(i));
        }
        System.exit(0);
    }

    public static void fuzzerInitialize() throws Exception {
        NpdbReader reader = Rig.openNpdb(Files.createTempDirectory("npdb")).newReader();
        reader.enter();
        running = new Fuzzer(System.getProperty("fuzz.target"), reader);
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        running.run(input);
    }

    List<byte[]> seeds() {
        return IntStream.range(0, 8)
                .mapToObj(variant -> dialect.request(configuration.config(), "61401000001", variant))
                .toList();
    }

    /** The request fills its array, so that a read past its end throws. */
    void run(byte[] input) throws IOException {
        answer(onUdp, Arrays.copyOf(input, Math.min(input.length, dialect.maxRequest())));
        for (int at = 0; at < input.length; ) {
            int length = responder.frame(input, at, input.length);
            assertThat(length)
                    .isBetween(
                            Responder.TOO_LARGE,
                            Math.min(input.length - at, dialect.lengthOctets() + dialect.maxRequest()));
            if (length <= 0) {
                return;
            }
            answer(onTcp, Arrays.copyOfRange(input, at + dialect.lengthOctets(), at + length));
            at += length;
        }
    }

    private void answer(Exchange exchange, byte[] request) throws IOException {
        exchange.source().set(0, 1, 5062);
        exchange.use(resolver, Phase.SERVING);
        exchange.begin(request, 0, request.length, 0);
        responder.respond(exchange);
        byte[] reply = exchange.reply().toArray();
        assertThat(exchange.fate(dialect)).doesNotContainPattern("\\p{Cntrl}");
        if (reply.length > 0 && dialect instanceof EnumDialect) {
            assertThat(new Message(reply).numBytes()).isEqualTo(reply.length);
        } else if (reply.length > 2) {
            assertThat(new String(reply, ISO_8859_1).split("\r\n", -1))
                    .endsWith("Content-Length: 0", "", "")
                    .satisfies(
                            lines -> assertThat(Arrays.copyOf(lines, lines.length - 3))
                                    .allMatch(
                                            line -> line.matches(
                                                    "SIP/2.0 [2-5].*|(Via|From|To|Call-ID|CSeq|Allow): [^\r\n]*|Contact: <[!-;=?-~]*>")));
        }
    }
}
