package mnpsrf.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A forward proxy on blocking sockets, for the user srf with the password "open sesame". It reaches only loopback. */
final class FakeProxy implements AutoCloseable {
    private static final String LOGIN = "Proxy-Authorization: Basic "
            + Base64.getEncoder().encodeToString("srf:open sesame".getBytes(UTF_8)) + "\r\n";

    /** The method and target of each request that it served. */
    final List<String> served = new CopyOnWriteArrayList<>();

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

    FakeProxy() throws IOException {
        FakePartner.background(() -> {
            while (true) {
                Socket client = server.accept();
                FakePartner.background(() -> serve(client));
            }
        });
    }

    int port() {
        return server.getLocalPort();
    }

    private void serve(Socket client) throws IOException {
        try (client) {
            String head = FakePartner.readHead(client.getInputStream());
            if (!head.contains(LOGIN)) {
                client.getOutputStream().write("HTTP/1.1 407 Who?\r\nContent-Length: 2\r\n\r\nno".getBytes(UTF_8));
                return;
            }
            String[] words = head.split(" ", 3);
            boolean tunnel = words[0].equals("CONNECT");
            URI target = URI.create(tunnel ? "//" + words[1] : words[1]);
            served.add(words[0] + " " + words[1]);
            try (var origin = new Socket(InetAddress.getLoopbackAddress(), target.getPort())) {
                if (tunnel) {
                    client.getOutputStream().write("HTTP/1.1 200 Connection established\r\n\r\n".getBytes(UTF_8));
                } else {
                    origin.getOutputStream()
                            .write(head.replace(words[1], target.getPath())
                                    .replace(LOGIN, "")
                                    .getBytes(UTF_8));
                }
                FakePartner.background(() -> {
                    client.getInputStream().transferTo(origin.getOutputStream());
                    origin.shutdownOutput();
                });
                origin.getInputStream().transferTo(client.getOutputStream());
            }
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
