package mnpsrf.system.ip;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import mnpsrf.tools.sim.RelayProcess;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real calls reach the network that a number has ported to: one through Kamailio by ENUM, and one that sipp redirects. */
@Tag("interop")
class CallsIT {

    @Test
    void bothCallsArriveWithTheRoutingNumberAndTsharkHasNoRemark(@TempDir Path directory) throws Exception {
        try (Programs programs = new Programs(directory);
                Stream<Path> files =
                        Files.list(Path.of(getClass().getResource("/calls").toURI()))) {
            for (Path file : files.toList()) {
                Files.copy(file, directory.resolve(file.getFileName()));
            }
            programs.run(
                    "unshare",
                    "--map-root-user",
                    "--net",
                    "--mount-proc",
                    "--pid",
                    "--kill-child",
                    "bash",
                    "calls.sh",
                    RelayProcess.home().toString());

            String invite = "INVITE sip:+61401000001;npdi;rn=+611402@127.0.0.2;user=phone";
            assertThat(programs.read("bravo.log").lines()).containsExactly(invite, invite);
            assertThat(programs.run(
                                    "tshark",
                                    "-r",
                                    "calls.pcapng",
                                    "-Y",
                                    "dns.flags.response == 1 || sip.Status-Code == 302",
                                    "-T",
                                    "fields",
                                    "-e",
                                    "dns.flags.rcode",
                                    "-e",
                                    "dns.naptr.service",
                                    "-e",
                                    "sip.Status-Code",
                                    "-e",
                                    "_ws.expert.message",
                                    "-e",
                                    "_ws.malformed")
                            .lines()
                            .filter(line -> line.contains("\t"))
                            .map(String::strip))
                    .containsExactly("0\tE2U+pstn:sip", "302", "3");
        }
    }
}
