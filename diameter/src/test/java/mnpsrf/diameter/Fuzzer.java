package mnpsrf.diameter;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mnpsrf.config.relay.Origin;
import mnpsrf.config.relay.file.RelayConfigFile;
import mnpsrf.diameter.routing.Composer;
import mnpsrf.diameter.routing.Reason;
import mnpsrf.diameter.routing.Router;
import mnpsrf.diameter.routing.RoutingTable;
import mnpsrf.diameter.wire.Avp;
import mnpsrf.diameter.wire.Diameter;
import mnpsrf.diameter.wire.DiameterMessage;
import mnpsrf.diameter.wire.MessageWriter;
import mnpsrf.diameter.wire.S6cRequests;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.model.Port;
import mnpsrf.npdb.view.NpdbReader;
import mnpsrf.portability.frontend.Configuration;

/** What .ci/fuzz starts for the target diameter. An input is one message, whose first four octets choose how it is routed. */
public final class Fuzzer implements AutoCloseable {
    private static final String YAML = """
            node: {network: alpha}
            numbering: {country-code: "61"}
            networks:
              alpha: {routing-number: "1401", mcc: "001", mnc: "01", ranges: "6140"}
              bravo: {routing-number: "1402", mcc: "001", mnc: "02", ranges: "6142"}
            hlrs: {one: {diameter-host: b}}
            diameter:
              identity: srf
              realm: a
              listen: 127.0.0.1:1
              mode: %s
              peers: [{identity: a}, {identity: b}, {identity: c}]
              routes: [{realms: '*', via: [b, c], applications: s6c}, {realms: b, via: b}]
            """;

    private static Fuzzer running;

    private final List<Router> routers = new ArrayList<>();
    private final MessageWriter writer = new MessageWriter();
    private final NpdbReader reader;

    Fuzzer(Npdb npdb) throws Exception {
        npdb.importPorts(Stream.of(new Port(Msisdn.parse("61401000001"), "bravo")));
        reader = npdb.newReader();
        reader.enter();
        for (String mode : List.of("proxy", "redirect")) {
            Configuration configuration = Configuration.of(
                    RelayConfigFile.parse("relay.yaml", YAML.formatted(mode)).config());
            routers.add(new Router(
                    new RoutingTable(configuration.config().diameter(), configuration),
                    reader,
                    (peer, application) -> Router.Availability.READY));
        }
    }

    @Override
    public void close() {
        reader.exit();
        reader.close();
    }

    /** Writes the seeds into a folder. */
    public static void main(String[] arguments) throws Exception {
        for (int i = 0; i < seeds().size(); i++) {
            Files.write(Path.of(arguments[0], "seed-" + i), seeds().get(i));
        }
    }

    static List<byte[]> seeds() {
        return Stream.of(Diameter.SEND_ROUTING_INFO_FOR_SM, Diameter.REPORT_SM_DELIVERY_STATUS, 1)
                .flatMap(command -> Stream.of("61401000001", "61401000002", "44")
                        .map(number -> S6cRequests.of(command, number, "a", "a")))
                .toList();
    }

    public static void fuzzerInitialize() throws Exception {
        running = new Fuzzer(Npdb.open(Files.createTempDirectory("npdb")));
    }

    public static void fuzzerTestOneInput(byte[] input) {
        running.run(input);
    }

    /** The message fills its array, so that a read past its end throws. */
    void run(byte[] input) {
        if (input.length < Diameter.HEADER) {
            return;
        }
        DiameterMessage message = new DiameterMessage().wrap(input, 0, input.length);
        assertThat(message.result() + message.text(Avp.ORIGIN_HOST)).doesNotContainPattern("\\p{Cntrl}");
        Router router = routers.get(input[1] & 1);
        Reason refusal = router.read(message);
        refusal = refusal != null ? refusal : router.route(message, 0, Origin.values()[(input[2] & 0xFF) % 3], true);
        byte[] bytes = (refusal != null
                        ? Composer.error(writer, message, router, refusal)
                        : router.redirects()
                                ? Composer.redirect(writer, message, router)
                                : Composer.forward(writer, message, router, MessageWriter.ascii("a"), 1, false))
                .toArray();
        DiameterMessage written = new DiameterMessage().wrap(bytes, 0, bytes.length);
        assertThat(written.firstBroken()).isEqualTo(DiameterMessage.NONE);
        assertThat(bytes.length % 4).isZero();
        assertThat(bytes.length).isLessThan(input.length + 1_000);
        assertThat(written.endToEnd()).isEqualTo(message.endToEnd());
        if (refusal != null) {
            assertThat(written.unsigned(written.find(Avp.RESULT_CODE))).isEqualTo(refusal.result());
        } else if (router.found() != null && !router.redirects()) {
            assertThat(written.text(Avp.DESTINATION_REALM))
                    .isEqualTo(router.found().serving().config().realm());
            assertThat(written.findAfter(written.find(Avp.DESTINATION_REALM), Avp.DESTINATION_REALM))
                    .isEqualTo(DiameterMessage.NONE);
        }
    }
}
