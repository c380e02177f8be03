package mnpsrf.bench.ip;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import mnpsrf.bench.load.Numbers;
import mnpsrf.bench.process.Child;
import mnpsrf.bench.process.Workspace;
import mnpsrf.tools.sim.DiameterNode;

/** SRRs from an SMSC to an HSS, and their answers back. freeDiameter relays them by realm, and looks nothing up. */
public final class DiameterJob implements Job {
    static final DiameterNode SMSC = new DiameterNode("smsc.alpha.example", "alpha.example");
    static final DiameterNode HSS = new DiameterNode("hss.bench.example", "bench.example");

    @Override
    public String label() {
        return "diameter";
    }

    @Override
    public String rival() {
        return "freediameter";
    }

    @Override
    public String block(int port) {
        return "{identity: srf.alpha.example, realm: alpha.example, listen: '127.0.0.1:%d', peers: [{identity: %s}, {identity: %s}], routes: {realms: '*', via: %3$s}}"
                .formatted(port, SMSC.identity(), HSS.identity());
    }

    @Override
    public void requireRival() throws IOException {
        Job.installed("freeDiameterd", "freediameterd, and it needs freediameter-extensions");
        Job.installed("openssl", "openssl");
    }

    /** It does not start without a certificate, although no peer uses TLS. */
    @Override
    public Child startRival(Workspace workspace, Numbers numbers, int port) throws IOException {
        Path directory = Files.createTempDirectory(workspace.directory(), "freediameter");
        Process openssl = new ProcessBuilder(
                        "openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=relay.agent.example -keyout key.pem -out certificate.pem"
                                .split(" ", -1))
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (openssl.onExit().join().exitValue() != 0) {
            throw new IOException("openssl could not make a certificate for freeDiameter");
        }
        Files.writeString(
                directory.resolve("peers.conf"),
                "ALLOW_IPSEC " + SMSC.identity() + "\nALLOW_IPSEC " + HSS.identity() + "\n");
        Path config = Files.writeString(directory.resolve("freediameter.conf"), """
                Identity = "relay.agent.example"; Realm = "agent.example";
                Port = %d; SecPort = 0; No_SCTP; No_IPv6; ListenOn = "127.0.0.1";
                TLS_Cred = "%2$s/certificate.pem", "%2$s/key.pem"; TLS_CA = "%2$s/certificate.pem"; TLS_DH_Bits = 512;
                LoadExtension = "acl_wl.fdx" : "%2$s/peers.conf";
                """.formatted(port, directory));
        // It binds every address, whatever ListenOn says of loopback, and so admits the two names alone.
        return workspace.start(
                "freeDiameter",
                new ProcessBuilder(Job.installed("freeDiameterd", "freediameterd"), "-qq", "-c", config.toString()));
    }

    @Override
    public WindowSender sender(Numbers numbers, InetSocketAddress server, boolean isRival) {
        return new DiameterSender(numbers, server, isRival);
    }
}
