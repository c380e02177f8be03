package mnpsrf.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import mnpsrf.config.node.NodeConfigFile;
import mnpsrf.node.pki.TestCa;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** OpenSSL and curl as the partner, with a CA, a key and a CRL of OpenSSL's own making. */
@Tag("interop")
class OpenSslIT extends WithRig {
    private String run(String command) throws Exception {
        Path output = rig.directory.resolve("output");
        Process process = new ProcessBuilder(command.split(" ", -1))
                .directory(rig.directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        assertThat(process.exitValue())
                .as(command + "\n" + Files.readString(output))
                .isZero();
        return Files.readString(output);
    }

    private String verified(String file) throws Exception {
        return run("openssl smime -verify -binary -inform DER -purpose any -CAfile ca.pem -in " + file);
    }

    private String post(String signing, int serial) throws Exception {
        Files.writeString(rig.directory.resolve("m.xml"), Rig.message("9002", "9001", serial));
        run("openssl " + signing
                + " -binary -nodetach -outform DER -inkey b.key -signer b.pem -certfile own.pem -in m.xml -out m.p7");
        run(
                "curl -sS --fail --noproxy * --http1.0 --cacert ca.pem --cert tls.pem --key tls.key -o ack.p7 --data-binary @m.p7"
                        + " -H Content-Type:application/pkcs7-signature https://localhost:" + rig.port + "/");
        return verified("ack.p7");
    }

    @ParameterizedTest
    @CsvSource({"modern, 2048, sha256", "g573-2009, 1024, sha1"})
    void eachVerifiesWhatTheOtherSigns(String profile, int bits, String digest) throws Exception {
        run("openssl req -x509 -newkey rsa:" + bits + " -" + digest
                + " -nodes -keyout own.key -out own.pem -subj /CN=Own");
        run("openssl req -newkey rsa:" + bits
                + " -nodes -keyout b.key -out b.csr -subj /C=AU/ST=NSW/O=Bravo/CN=localhost");
        Files.writeString(
                rig.directory.resolve("v3.cnf"), "keyUsage=critical,digitalSignature\nextendedKeyUsage=serverAuth\n");
        run("openssl x509 -req -" + digest
                + " -in b.csr -CA own.pem -CAkey own.key -set_serial 7 -extfile v3.cnf -out b.pem");
        Path cas = rig.directory.resolve("ca.pem");
        Files.writeString(cas, Files.readString(cas) + Files.readString(rig.directory.resolve("own.pem")));
        TestCa.write(Pki.BRAVO, rig.directory, "tls");
        rig.ofBravo = "profile: " + profile;
        // The rig's clock stands at a time before those certificates were made.
        rig.advance(Duration.ofHours(1));
        rig.start();

        assertThat(post("smime -sign -noattr -md " + digest, 1))
                .contains("Verification successful", "<ReturnCode>001<", Rig.requestId("9002", 1));
        assertThat(run("openssl pkcs7 -inform DER -in ack.p7 -print -noout").replaceAll("\\s+", " "))
                .contains(
                        "d.sign: version: 1 md_algs: algorithm: " + digest + " ",
                        "auth_attr: <ABSENT> digest_enc_alg: algorithm: rsaEncryption",
                        "unauth_attr: <ABSENT>",
                        "subject: C=AU, O=Test, CN=Root");
        assertThat(post("cms -sign -stream -md " + digest, 1))
                .as("BER, with attributes")
                .contains("<ReturnCode>002<");
        assertThat(post("smime -sign -noattr -md sha1", 2))
                .contains(bits == 1024 ? "<ReturnCode>001<" : "<ReturnCode>004<");
        assertThat(post("smime -sign -noattr -md md5", 3)).contains("<ReturnCode>004<");

        rig.submit("9002", 1);
        Rig.until(() -> !rig.bravo.of("PN").isEmpty());
        Files.write(
                rig.directory.resolve("ours.p7"),
                rig.bravo.seen.get(rig.bravo.seen.size() - 1).body().get(0));
        assertThat(verified("ours.p7")).contains(Rig.message("9001", "9002", 1));

        Files.writeString(
                rig.directory.resolve("ca.cnf"),
                "[ca]\ndefault_ca=own\n[own]\ndatabase=index\ndefault_md=" + digest + "\n");
        Files.createFile(rig.directory.resolve("index"));
        run("openssl ca -config ca.cnf -cert own.pem -keyfile own.key -revoke b.pem");
        run("openssl ca -config ca.cnf -cert own.pem -keyfile own.key -gencrl -crldays 1 -out own.crl");
        rig.top = "crls: {sources: [own.crl]}";
        rig.reload();
        assertThat(post("smime -sign -noattr -md " + digest, 4)).contains("<ReturnCode>004<");
        assertThat(rig.alarms("message-refused").toString()).contains("is revoked");
    }

    @Test
    void theContractsFileIsReadWithoutAWarning() throws Exception {
        var loaded = NodeConfigFile.load(Path.of(System.getProperty("srf.shared"), "contract/messaging-node.yaml"));
        assertThat(loaded.warnings()).isEmpty();
        assertThat(loaded.config().npdb().rules()).hasSize(2);
    }
}
