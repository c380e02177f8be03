package mnpsrf.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.net.ssl.SSLSocket;
import mnpsrf.node.message.Document;
import mnpsrf.node.message.Header;
import mnpsrf.node.pki.Envelope;
import mnpsrf.node.pki.Identity;

/** A partner on blocking sockets. Like the servers of 2009, it gives no length and closes after each answer. */
final class FakePartner implements AutoCloseable {
    record Seen(Header header, String head, String protocol, String suite, List<byte[]> body) {}

    final List<Seen> seen = new CopyOnWriteArrayList<>();
    volatile Identity tls;
    volatile Identity signer;
    volatile Consumer<SSLSocket> limit = socket -> {};
    /** Changes the acknowledgment of a porting message. With null, the partner hangs. */
    volatile UnaryOperator<String> answer = UnaryOperator.identity();

    private final String party;
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

    FakePartner(String party, Identity identity) throws IOException {
        this.party = party;
        tls = identity;
        signer = identity;
        background(() -> {
            while (true) {
                Socket socket = server.accept();
                background(() -> serve(socket));
            }
        });
    }

    interface Task {
        void run() throws Exception;
    }

    static void background(Task task) {
        Thread thread = new Thread(() -> {
            try {
                task.run();
            } catch (Exception e) {
                // The node or the test has closed the socket.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    int port() {
        return server.getLocalPort();
    }

    List<Header> of(String type) {
        return seen.stream()
                .map(Seen::header)
                .filter(header -> header.messageType().equals(type))
                .toList();
    }

    static String readHead(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            head.append((char) in.readNBytes(1)[0]);
        }
        return head.toString();
    }

    private void serve(Socket plain) throws Exception {
        try (var socket = (SSLSocket) Pki.tls(tls).getSocketFactory().createSocket(plain, null, true)) {
            socket.setNeedClientAuth(true);
            limit.accept(socket);
            InputStream in = socket.getInputStream();
            String head = readHead(in);
            byte[] body = in.readNBytes(Integer.parseInt(head.replaceFirst("(?s).*Content-Length: (\\d+).*", "$1")));
            Header header = new Document(Envelope.open(body).content()).header();
            String acknowledgment = """
                    <ReceiptAcknowledgment><MessageHeader MessageType="ACK" RequestID="%s" SendingParty="%s" \
                    DestinationParty="%s" TimeStamp="%s"/><ReturnStatus><ReturnCode>001</ReturnCode>\
                    <Description>x</Description></ReturnStatus></ReceiptAcknowledgment>""".formatted(header.requestId(), party, header.sendingParty(), header.timeStamp());
            String xml = header.messageType().equals("PN") ? answer.apply(acknowledgment) : acknowledgment;
            Identity signing = signer;
            var session = socket.getSession();
            seen.add(new Seen(header, head, session.getProtocol(), session.getCipherSuite(), List.of(body)));
            if (xml == null) {
                in.readAllBytes();
                return;
            }
            socket.getOutputStream().write("HTTP/1.0 200 OK\r\n\r\n".getBytes(UTF_8));
            socket.getOutputStream().write(Rig.sign(signing, xml));
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
