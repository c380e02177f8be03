package mnpsrf.node;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static mnpsrf.node.Rig.message;
import static mnpsrf.node.Rig.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLSocket;
import mnpsrf.node.admin.NodeClient;
import mnpsrf.node.pki.Identity;
import org.junit.jupiter.api.Test;

/** The node as a process of the launcher, in which Java's ban on old TLS starts out in force. */
class CommandsIT extends WithRig {
    private static final String TRIPLE_DES = "SSL_RSA_WITH_3DES_EDE_CBC_SHA";
    private static final String RC4 = "SSL_RSA_WITH_RC4_128_SHA";

    private Process start(Path output, String... words) throws IOException {
        List<String> command = new ArrayList<>(List.of(System.getProperty("srf.home") + "/srf", "node"));
        command.addAll(List.of(words));
        command.add(0, "nohup");
        var launcher = new ProcessBuilder(command).directory(rig.directory.toFile());
        launcher.environment().put("SRF_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        return launcher.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
    }

    private String srf(int status, String... words) throws Exception {
        Path output = rig.directory.resolve("output");
        Process command = start(output, words);
        assertThat(command.waitFor(2, TimeUnit.MINUTES)).isTrue();
        assertThat(command.exitValue()).as(Files.readString(output)).isEqualTo(status);
        return Files.readString(output);
    }

    private static SSLSocket only(SSLSocket socket, String suite, String... protocols) {
        socket.setEnabledProtocols(protocols);
        socket.setEnabledCipherSuites(new String[] {suite});
        return socket;
    }

    private String post(Identity sender, String party, int port, String suite, String... protocols) throws Exception {
        return Rig.code(Rig.post(
                only(Rig.connect(sender, port), suite, protocols), Rig.sign(sender, message(party, "9001", 1))));
    }

    @Test
    void theProfileOf2009WorksBothWaysForItsPartnerAlone() throws Exception {
        rig.ofCharlie = "profile: g573-2009";
        rig.charlie.tls = Pki.OLD_CHARLIE;
        rig.charlie.signer = Pki.OLD_CHARLIE;
        rig.charlie.limit = socket -> only(socket, RC4, "SSLv3");
        rig.bravo.limit = socket -> only(socket, TRIPLE_DES, "SSLv3", "TLSv1.2");
        rig.configure();
        Path log = rig.directory.resolve("log");
        Process node = start(log, "run");
        try {
            until(() -> Files.exists(rig.directory.resolve("data/node-9001/admin.address")) || !node.isAlive());
            assertThat(Files.readString(log)).contains("WARN", "partner 9003 may use SHA-1");

            assertThat(post(Pki.OLD_CHARLIE, "9003", rig.legacyPort, TRIPLE_DES, "SSLv3"))
                    .isEqualTo("001");
            assertThat(post(Pki.OLD_CHARLIE, "9003", rig.legacyPort, RC4, "SSLv3"))
                    .isEqualTo("002");
            assertThat(post(Pki.OLD_CHARLIE, "9003", rig.legacyPort, RC4, "SSLv2Hello", "SSLv3"))
                    .isEqualTo("002");
            assertThatThrownBy(() -> post(Pki.BRAVO, "9002", rig.legacyPort, RC4, "SSLv3"))
                    .isInstanceOf(IOException.class);
            for (String protocol : List.of("SSLv3", "TLSv1", "TLSv1.2")) {
                assertThatThrownBy(() -> post(Pki.OLD_CHARLIE, "9003", rig.port, TRIPLE_DES, protocol))
                        .isInstanceOf(IOException.class);
            }

            Files.writeString(rig.directory.resolve("m.xml"), message("9001", "9003", 1));
            assertThat(srf(0, "submit", "m.xml")).contains("\"destination_party\":\"9003\"");
            until(() -> !rig.charlie.of("PN").isEmpty());
            assertThat(rig.charlie.seen)
                    .allMatch(seen ->
                            seen.protocol().equals("SSLv3") && seen.suite().equals(RC4));
            assertThat(srf(0, "partners"))
                    .containsPattern("9002 .* modern +TLS failed")
                    .containsPattern("9003 +ready .* g573-2009");
            assertThat(rig.bravo.seen).isEmpty();
            assertThat(srf(0, "received").lines()).singleElement().asString().contains(Rig.requestId("9003", 1));

            assertThat(new ProcessBuilder("sh", "-c", "kill -HUP " + node.pid())
                            .start()
                            .waitFor())
                    .isZero();
            until(() -> Files.readString(log).contains("reloaded"));
            node.destroy();
            assertThat(node.waitFor(1, TimeUnit.MINUTES)).isTrue();
            assertThat(node.exitValue()).isZero();
            assertThat(Files.readString(log)).doesNotContain("ERROR", "\tat ");
            assertThat(srf(1, "partners")).contains("no node is running");
        } finally {
            node.destroyForcibly().waitFor();
        }
    }

    private String openssl(boolean verifies, String file) throws Exception {
        Process process = new ProcessBuilder(
                        ("openssl cms -verify -binary -inform DER -purpose any -CAfile ca.pem -in " + file)
                                .split(" ", -1))
                .directory(rig.directory.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor() == 0).as(output).isEqualTo(verifies);
        return output;
    }

    @Test
    void theCommandsWorkOverTlsAndOpenSslVerifiesTheirEvidence() throws Exception {
        rig.top = "admin: {tls: {certificate: alpha.pem, key: alpha.key}}";
        rig.start();
        String secret = srf(0, "token", "create", "crm", "--rights", "write", "--expires", "30d")
                .strip();
        new NodeClient(rig.api().address(), secret)
                .submit(message("9001", "9002", 1).getBytes(UTF_8), null);
        until(() -> rig.state(1).equals("delivered"));
        Path followed = rig.directory.resolve("followed");
        Process follower = start(followed, "received", "--follow");
        try {
            rig.untilReadsWait(1);
            rig.code(Pki.BRAVO, message("9002", "9001", 1));
            until(() -> Files.readString(followed).contains(Rig.requestId("9002", 1)));
        } finally {
            follower.destroyForcibly().waitFor();
        }

        // A mistake in the file must not keep a token alive.
        Files.writeString(
                rig.directory.resolve("messaging-node.yaml"), "\nretension: 30d\n", StandardOpenOption.APPEND);
        srf(0, "token", "revoke", "crm");
        assertThat(srf(0, "evidence", "1")).contains("1-001-message.p7m", "1-001-acknowledgment.p7m");
        assertThat(openssl(true, "1-001-message.p7m")).contains(message("9001", "9002", 1));
        assertThat(openssl(true, "1-001-acknowledgment.p7m")).contains(Rig.requestId("9001", 1), ">001<");
        srf(0, "evidence", "2", ".");
        assertThat(openssl(true, "2-001-message.p7m")).contains(message("9002", "9001", 1));
        assertThat(openssl(true, "2-001-acknowledgment.p7m")).contains(Rig.requestId("9002", 1), ">001<");
        Path altered = rig.directory.resolve("2-001-message.p7m");
        Files.writeString(altered, Files.readString(altered, ISO_8859_1).replace("0401", "0402"), ISO_8859_1);
        assertThat(openssl(false, "2-001-message.p7m")).contains("failure");
    }

    @Test
    void theExampleChecksOnceItHasKeys() throws Exception {
        Path config = Files.createDirectory(rig.directory.resolve("trial")).resolve("messaging-node.yaml");
        Files.copy(Path.of(System.getProperty("srf.home"), "examples/node/messaging-node.yaml"), config);
        assertThat(srf(1, "--config", config.toString(), "check"))
                .contains("alpha.key does not exist", "init-test-pki");
        srf(0, "init-test-pki", "--config", config.toString());
        assertThat(srf(1, "init-test-pki", "trial")).contains("Nothing was written");
        assertThat(srf(0, "check", "--config", config.toString())).contains("is valid");
    }
}
