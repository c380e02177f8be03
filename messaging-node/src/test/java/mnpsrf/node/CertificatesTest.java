package mnpsrf.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mnpsrf.node.Pki.BRAVO;
import static mnpsrf.node.Pki.CA;
import static mnpsrf.node.Pki.issue;
import static mnpsrf.node.Rig.message;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import mnpsrf.node.pki.Identity;
import mnpsrf.node.pki.Pem;
import mnpsrf.node.pki.Signer;
import mnpsrf.node.pki.TestCa;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.junit.jupiter.api.Test;

class CertificatesTest extends WithRig {
    private static final String BRAVO_NAME = TestCa.subject("bravo");
    private final AtomicInteger serial = new AtomicInteger();

    private String code(Identity signer) throws Exception {
        return rig.code(signer, message("9002", "9001", serial.incrementAndGet()));
    }

    private String codeOver(Identity client) throws Exception {
        byte[] signed = Rig.sign(BRAVO, message("9002", "9001", serial.incrementAndGet()));
        return Rig.code(Rig.post(Rig.connect(client, rig.port), signed));
    }

    private static Extension serverOnly(boolean critical) {
        return Pki.make(() -> Extension.create(
                Extension.extendedKeyUsage, critical, new ExtendedKeyUsage(KeyPurposeId.id_kp_serverAuth)));
    }

    @Test
    void aBadCertificateIsRefusedForSigningAndForTls() throws Exception {
        Identity revoked = issue("bravo", request -> {});
        Files.write(rig.directory.resolve("ca.crl"), crl(CA, revoked));
        rig.top = "crls: {sources: [ca.crl]}";
        rig.start();
        // The same name as the trusted CA, with another key.
        TestCa impostor = TestCa.root("C=AU,O=Test,CN=Root", Pki.OTHER_KEYS);
        TestCa notACa = new TestCa(issue(CA, "CN=Leaf", Pki.OTHER_KEYS, request -> {}));
        Map<String, Identity> bad = Map.of(
                "expired at",
                        issue("bravo", request -> request.until = Instant.now().minusSeconds(3600)),
                "is not valid until",
                        issue("bravo", request -> request.from = Instant.now().plusSeconds(3600)),
                "is revoked", revoked,
                "does not chain to a trusted CA", issue(impostor, BRAVO_NAME, Pki.KEYS, request -> {}),
                "is not valid: ", issue(notACa, BRAVO_NAME, Pki.KEYS, request -> {}),
                "critical extension", issue("bravo", request -> request.extensions.add(serverOnly(true))),
                "key usage of", issue("bravo", request -> request.usage = KeyUsage.keyEncipherment),
                "only for partners with the profile g573-2009", Pki.OLD_BRAVO);
        for (var each : bad.entrySet()) {
            assertThat(code(each.getValue())).as(each.getKey()).isEqualTo("004");
            assertThat(rig.alarms("message-refused")).singleElement().asString().contains(each.getKey());
            assertThatThrownBy(() -> codeOver(each.getValue()))
                    .as(each.getKey())
                    .isInstanceOf(IOException.class);
        }
        assertThatThrownBy(() -> codeOver(null)).isInstanceOf(IOException.class);
        assertThat(rig.received()).isEmpty();
        assertThat(code(BRAVO)).isEqualTo("001");
    }

    @Test
    void aTrustedSignerWhoIsNotTheSendingPartyGets005() throws Exception {
        rig.ofCharlie = "tls-subject: CN=charlie.example";
        rig.start();
        assertThat(code(Pki.CHARLIE)).isEqualTo("005");
        for (String name :
                List.of(BRAVO_NAME.replace("NSW", "VIC"), BRAVO_NAME + ",O=Other", BRAVO_NAME.replace("AU", "NZ"))) {
            assertThat(code(issue(CA, name, Pki.KEYS, request -> {}))).as(name).isEqualTo("005");
        }
        assertThat(rig.code(BRAVO, message("9009", "9001", 1))).isEqualTo("005");
        assertThat(rig.code(Pki.CHARLIE, message("9003", "9001", 1)))
                .as("over bravo's TLS")
                .isEqualTo("005");
        assertThatThrownBy(() -> codeOver(issue(CA, "O=Bravo,CN=elsewhere", Pki.KEYS, request -> {})))
                .isInstanceOf(IOException.class);
    }

    @Test
    void aChainMayComeInAnyOrderAndAServersCertificateServesAClient() throws Exception {
        rig.start();
        TestCa middle = new TestCa(issue(CA, "CN=Middle", Pki.OTHER_KEYS, TestCa.Request::asCa));
        Identity leaf = issue(
                middle, BRAVO_NAME + ",OU=Porting", Pki.KEYS, request -> request.extensions.add(serverOnly(false)));
        var chain = leaf.chain();
        assertThat(code(new Identity(leaf.key(), List.of(chain.get(0), chain.get(2), chain.get(1)))))
                .isEqualTo("001");
        assertThat(codeOver(leaf)).isEqualTo("001");
        assertThat(code(new Identity(leaf.key(), List.of(chain.get(0))))).isEqualTo("004");
    }

    @Test
    void aRenewalIsForeseenAndTakenUpWithoutARestart() throws Exception {
        rig.start();
        Identity renamed = issue("newbravo", request -> {});
        assertThat(code(renamed)).isEqualTo("005");
        rig.ofBravo = "next-subject: \"" + TestCa.subject("newbravo") + "\"";
        rig.reload();
        assertThat(List.of(code(renamed), code(BRAVO))).containsOnly("001");

        assertThat(rig.alarms("certificate-expiring")).isEmpty();
        rig.advance(Duration.ofDays(310));
        assertThat(rig.alarms("certificate-expiring"))
                .anyMatch(text -> text.contains("Alpha"))
                .anyMatch(text -> text.contains("Bravo"));
        Files.writeString(rig.directory.resolve("alpha.pem"), "half written");
        assertThatThrownBy(rig::reload).hasMessageContaining("alpha.pem holds no PEM certificate");
        assertThat(code(BRAVO)).isEqualTo("001");
        Identity renewed =
                issue("alpha", request -> request.until = Instant.now().plus(Duration.ofDays(700)));
        Files.writeString(
                rig.directory.resolve("alpha.pem"),
                "\uFEFF" + Pem.text(List.of(CA.identity().certificate(), renewed.certificate())));
        rig.reload();
        assertThat(rig.alarms("certificate-expiring")).noneMatch(text -> text.contains("Alpha"));
        assertThat(rig.alarms("reload-failed")).isEmpty();
        try (var socket = Rig.connect(BRAVO, rig.port)) {
            assertThat(socket.getSession().getPeerCertificates()[0]).isEqualTo(renewed.certificate());
        }
    }

    @Test
    void aCertificateThatWasGoodExpires() throws Exception {
        rig.start();
        Identity brief = issue("bravo", request -> request.until = Instant.now().plus(Duration.ofHours(1)));
        assertThat(code(brief)).isEqualTo("001");
        rig.advance(Duration.ofHours(2));
        assertThat(code(brief)).isEqualTo("004");
    }

    @Test
    void aCrlIsRefreshedFromItsUrlAndOutlivesForgeryAndOutage() throws Exception {
        Identity victim = issue("bravo", request -> {});
        var served = new AtomicReference<>(crl(CA));
        var fetches = new AtomicInteger();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            byte[] list = served.get();
            exchange.sendResponseHeaders(200, list.length);
            exchange.getResponseBody().write(list);
            exchange.close();
            fetches.incrementAndGet();
        });
        server.start();
        try {
            rig.top =
                    "crls: {sources: [\"http://127.0.0.1:" + server.getAddress().getPort() + "/ca.crl\"]}";
            rig.start();
            Rig.until(() -> rig.alarms("crl-stale").isEmpty());
            assertThat(code(victim)).isEqualTo("001");
            served.set(crl(CA, victim));
            rig.advance(Duration.ofHours(1));
            Rig.until(() -> code(victim).equals("004"));
            served.set(crl(TestCa.root("C=AU,O=Test,CN=Root", Pki.OTHER_KEYS)));
            rig.advance(Duration.ofDays(2));
            Rig.until(() -> rig.alarms("crl-stale").toString().contains("not signed by a known CA"));
            assertThat(fetches).hasValue(3);
        } finally {
            server.stop(0);
        }
        rig.start();
        assertThat(code(victim)).isEqualTo("004");
        assertThat(code(BRAVO)).as("a stale list is accepted by default").isEqualTo("001");
    }

    @Test
    void theRootCanRevokeAnIntermediateCaThatIsTrustedToo() throws Exception {
        TestCa middle = new TestCa(issue(CA, "CN=Middle", Pki.OTHER_KEYS, TestCa.Request::asCa));
        Identity leaf = issue(middle, BRAVO_NAME, Pki.KEYS, request -> {});
        Files.writeString(
                rig.directory.resolve("ca.pem"), Pem.text(middle.identity().chain()));
        Files.write(rig.directory.resolve("ca.crl"), crl(CA));
        rig.top = "crls: {sources: [ca.crl]}";
        rig.start();
        assertThat(code(leaf)).isEqualTo("001");
        Files.write(rig.directory.resolve("ca.crl"), crl(CA, middle.identity()));
        rig.reload();
        assertThat(code(leaf)).isEqualTo("004");
        assertThat(rig.alarms("message-refused")).singleElement().asString().contains("CN=Middle is revoked");
    }

    @Test
    void aSourceOfSeveralCrlsIsNotHalfRead() throws Exception {
        String pem = "-----BEGIN X509 CRL-----\n" + Base64.getMimeEncoder().encodeToString(crl(CA))
                + "\n-----END X509 CRL-----\n";
        Files.writeString(rig.directory.resolve("one.crl"), "A comment\n" + pem + "\n");
        Files.writeString(rig.directory.resolve("two.crl"), pem + pem);
        rig.top = "crls: {sources: [one.crl, two.crl]}";
        rig.start();
        assertThat(rig.alarms("crl-stale")).singleElement().asString().contains("two.crl", "holds 2 CRLs");
    }

    @Test
    void aStaleCrlCanBeMadeToRefuse() throws Exception {
        rig.top = "crls: {sources: [ca.crl], when-stale: refuse}";
        rig.start();
        assertThatThrownBy(() -> code(BRAVO)).isInstanceOf(IOException.class);
        Files.write(rig.directory.resolve("ca.crl"), crl(CA));
        rig.reload();
        assertThat(code(BRAVO)).isEqualTo("001");
        rig.advance(Duration.ofDays(2));
        assertThatThrownBy(() -> code(BRAVO)).isInstanceOf(IOException.class);
    }

    @Test
    void aStaleCrlOfTheSignersCaRejectsNoMessageForGood() throws Exception {
        TestCa middle = new TestCa(issue(CA, "CN=Middle", Pki.OTHER_KEYS, TestCa.Request::asCa));
        byte[] signed = Rig.sign(issue(middle, BRAVO_NAME, Pki.KEYS, request -> {}), message("9002", "9001", 1));
        Files.write(
                rig.directory.resolve("middle.crl"),
                middle.crl(rig.now().minusSeconds(60), rig.now().minusSeconds(30), List.of()));
        rig.top = "crls: {sources: [middle.crl], when-stale: refuse}";
        rig.start();
        assertThat(new String(Rig.exchange(Rig.connect(BRAVO, rig.port), signed), UTF_8))
                .contains(" 403 ", "no current CRL of CN=Middle");
        Files.write(rig.directory.resolve("middle.crl"), crl(middle));
        rig.reload();
        assertThat(Rig.code(rig.post(signed))).isEqualTo("001");
    }

    @Test
    void sha1IsOnlyForThePartnerWithThe2009Profile() throws Exception {
        rig.ofCharlie = "profile: g573-2009";
        rig.start();
        byte[] bravos = message("9002", "9001", 1).getBytes(UTF_8);
        assertThat(Rig.code(rig.post(new Signer(BRAVO, true).sign(bravos)))).isEqualTo("004");
        assertThat(rig.code(Pki.OLD_CHARLIE, message("9003", "9001", 1))).isEqualTo("001");
        assertThatThrownBy(() -> codeOver(Pki.OLD_BRAVO)).isInstanceOf(IOException.class);
        assertThat(codeOver(Pki.OLD_CHARLIE))
                .as("bravo's message over charlie's weak TLS")
                .isEqualTo("005");
    }

    private byte[] crl(TestCa ca, Identity... revoked) throws Exception {
        var certificates = Arrays.stream(revoked).map(Identity::certificate).toList();
        return ca.crl(rig.now().minusSeconds(60), rig.now().plus(Duration.ofDays(1)), certificates);
    }
}
