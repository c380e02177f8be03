package mnpsrf.node;

import static mnpsrf.node.Rig.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProxyTest extends WithRig {
    private void useProxy(int port, String password, String more) throws IOException {
        Files.writeString(rig.directory.resolve("password"), password + "\n");
        rig.top = "proxy: {url: \"http://127.0.0.1:" + port + "\", user: srf, password-file: password}\n" + more;
    }

    private void untilBravoFails(String words) {
        until(() -> rig.partner("9002").path("last_failure").asText().contains(words));
    }

    @Test
    void aPartnerIsReachedThroughATunnelUnlessItIsDirect() throws Exception {
        try (var proxy = new FakeProxy()) {
            rig.ofCharlie = "direct: true";
            int closed = Rig.freePort();
            useProxy(closed, "wrong", "");
            rig.start();
            long id = rig.submit("9002", 1);
            untilBravoFails("the proxy 127.0.0.1:" + closed + ": Connection refused");
            useProxy(proxy.port(), "wrong", "");
            rig.reload();
            untilBravoFails("answered 407. Check proxy.user");
            assertThat(rig.bravo.seen).isEmpty();

            rig.bravo.tls = Pki.issue(Pki.CA, "CN=elsewhere", Pki.KEYS, request -> {});
            useProxy(proxy.port(), "open sesame", "");
            rig.reload();
            untilBravoFails("is not the host");
            rig.bravo.tls = Pki.BRAVO;
            rig.reload();
            until(() -> rig.state(id).equals("delivered") && !rig.charlie.seen.isEmpty());
            assertThat(proxy.served).containsOnly("CONNECT localhost:" + rig.bravo.port());
            assertThat(rig.bravo.seen).noneMatch(seen -> seen.head().contains("Proxy"));

            useProxy(proxy.port(), "", "");
            assertThatThrownBy(rig::reload).hasMessageContainingAll("proxy.password-file", "must hold one line");
        }
    }

    @Test
    void aCrlIsFetchedThroughTheProxy() throws Exception {
        byte[] list = Pki.CA.crl(rig.now().minusSeconds(60), rig.now().plusSeconds(3_600), List.of());
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/ca.crl", exchange -> {
            exchange.sendResponseHeaders(200, list.length);
            exchange.getResponseBody().write(list);
            exchange.close();
        });
        server.start();
        try (var proxy = new FakeProxy()) {
            rig.ofBravo = "direct: true";
            rig.ofCharlie = "direct: true";
            String url = "http://localhost:" + server.getAddress().getPort() + "/ca.crl";
            useProxy(proxy.port(), "wrong", "crls: {sources: [\"" + url + "\"]}");
            rig.start();
            until(() -> rig.alarms("crl-stale").toString().contains("answered 407"));
            useProxy(proxy.port(), "open sesame", "crls: {sources: [\"" + url + "\"]}");
            rig.reload();
            until(() -> rig.alarms("crl-stale").isEmpty());
            assertThat(proxy.served).containsOnly("GET " + url);

            proxy.served.clear();
            useProxy(proxy.port(), "open sesame", "crls: {direct: true, sources: [\"" + url + "?2\"]}");
            rig.reload();
            until(() -> rig.alarms("crl-stale").isEmpty());
            assertThat(proxy.served).isEmpty();
        } finally {
            server.stop(0);
        }
    }
}
