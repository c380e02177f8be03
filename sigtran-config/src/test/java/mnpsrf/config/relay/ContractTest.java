package mnpsrf.config.relay;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mnpsrf.config.Problem;
import mnpsrf.config.SocketAddresses;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("interop")
class ContractTest {

    private static final Path CONTRACT = Path.of(System.getProperty("srf.shared"), "contract");

    private static String text(String name) throws IOException {
        return Files.readString(CONTRACT.resolve(name));
    }

    @Test
    void relayYamlLoadsAsItIs() throws Exception {
        var loaded = RelayConfigFile.load(CONTRACT.resolve("relay.yaml"));
        assertThat(loaded.warnings()).isEmpty();
        assertThat(loaded.config().networks())
                .extracting(NetworkConfig::routingNumber)
                .containsExactly("1401", "1402", "D03");
    }

    @Test
    void theSctpLinkCanReplaceItsLinks() throws Exception {
        var loaded = RelayConfigFile.parse(
                "relay.yaml", text("relay.yaml").replaceFirst("(?s)links:.*?\n\n", text("sctp-link.yaml")));
        assertThat(loaded.warnings()).isEmpty();
        LinkConfig link = loaded.config().links().get(0);
        assertThat(link.transport()).isEqualTo(LinkConfig.Transport.SCTP);
        assertThat(link.connect()).containsExactly(SocketAddresses.parse("127.0.0.1:2905"));
        assertThat(link.bind())
                .containsExactly(SocketAddresses.parse("127.0.0.1:2912"), SocketAddresses.parse("127.0.0.2:2912"));
        assertThat(link.routingContexts()).containsExactly(20L);
        assertThat(link.trafficMode()).isEqualTo(LinkConfig.TrafficMode.LOADSHARE);
    }

    @Test
    void optionsThatThisVersionLacksAreRefusedByName() throws Exception {
        assertThat(Example.errors(text("relay.yaml") + text("options.yaml")))
                .extracting(Problem::what)
                .containsExactly(
                        "\"in\" is not supported by this version",
                        "\"sms\" is not supported by this version",
                        "\"higher-level-relay\" is not supported by this version",
                        "\"replication\" is not supported by this version");
    }
}
