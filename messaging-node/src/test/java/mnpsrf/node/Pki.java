package mnpsrf.node;

import java.net.Socket;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509KeyManager;
import mnpsrf.node.pki.Identity;
import mnpsrf.node.pki.TestCa;
import mnpsrf.node.pki.Tls;

/** The tests' CA and carriers. Making a key is slow, so most certificates share one. */
final class Pki {
    static {
        // As in a node that has a 2009 partner: whatever is refused here, Java's own ban did not refuse.
        Tls.liftBan();
    }

    static final KeyPair KEYS = make(() -> TestCa.keys(2048));
    static final KeyPair OTHER_KEYS = make(() -> TestCa.keys(2048));
    static final KeyPair SHORT_KEYS = make(() -> TestCa.keys(1024));
    static final TestCa CA = make(() -> TestCa.root("C=AU,O=Test,CN=Root", TestCa.keys(2048)));
    static final Identity ALPHA = issue("alpha", request -> {});
    static final Identity BRAVO = issue("bravo", request -> {});
    static final Identity CHARLIE = issue("charlie", request -> {});
    static final Identity OLD_BRAVO = old("bravo");
    static final Identity OLD_CHARLIE = old("charlie");

    private Pki() {}

    static Identity issue(String carrier, Consumer<TestCa.Request> change) {
        return issue(CA, TestCa.subject(carrier), KEYS, change);
    }

    static Identity issue(TestCa ca, String subject, KeyPair keys, Consumer<TestCa.Request> change) {
        var request = new TestCa.Request(subject, keys);
        change.accept(request);
        return make(() -> ca.issue(request));
    }

    static Identity old(String carrier) {
        return issue(CA, TestCa.subject(carrier), SHORT_KEYS, request -> request.sha1 = true);
    }

    /** Plain JSSE, with none of the node's code. */
    static SSLContext tls(Identity identity) throws Exception {
        KeyStore anchors = KeyStore.getInstance("PKCS12");
        anchors.load(null, null);
        anchors.setCertificateEntry("ca", CA.identity().certificate());
        var trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(anchors);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(identity == null ? null : new KeyManager[] {new Keys(identity)}, trust.getTrustManagers(), null);
        return context;
    }

    static <T> T make(Callable<T> maker) {
        try {
            return maker.call();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    private record Keys(Identity identity) implements X509KeyManager {
        @Override
        public String[] getClientAliases(String type, Principal[] issuers) {
            return null;
        }

        @Override
        public String[] getServerAliases(String type, Principal[] issuers) {
            return null;
        }

        @Override
        public String chooseClientAlias(String[] types, Principal[] issuers, Socket socket) {
            return Arrays.asList(types).contains("RSA") ? "key" : null;
        }

        @Override
        public String chooseServerAlias(String type, Principal[] issuers, Socket socket) {
            return type.equals("RSA") ? "key" : null;
        }

        @Override
        public X509Certificate[] getCertificateChain(String alias) {
            return identity.chain().toArray(X509Certificate[]::new);
        }

        @Override
        public PrivateKey getPrivateKey(String alias) {
            return identity.key();
        }
    }
}
