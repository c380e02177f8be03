package mnpsrf.tools.sim;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mnpsrf.config.SocketAddresses;
import org.jspecify.annotations.Nullable;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.OPTRecord;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/**
 * Asks an ENUM or a SIP server about a number. DNS is written and read by dnsjava, and nothing here is the relay's code.
 *
 * @param from the local address to ask from, or null for any
 */
public record IpClient(InetSocketAddress server, @Nullable InetAddress from, boolean tcp, Duration timeout) {

    private static final int MAX_MESSAGE = 65_535;
    private static final int EDNS_SIZE = 1_232;
    private static final Pattern CONTACT = Pattern.compile("(?im)^(?:Contact|m) *: *(.*)$");

    /** A server's reply, a line for each record. It is found if it gives the number's way. */
    public record Answer(boolean found, List<String> lines) {}

    public static IpClient of(InetSocketAddress server) {
        return new IpClient(server, null, false, Duration.ofSeconds(10));
    }

    public IpClient onTcp() {
        return new IpClient(server, from, true, timeout);
    }

    /** The name of an international number, or of its first digits. */
    public static String enumName(String digits) {
        return new StringBuilder(digits).reverse().toString().replaceAll("\\w", "$0.") + "e164.arpa.";
    }

    public Answer askEnum(String name) throws IOException {
        Message query = Message.newQuery(
                org.xbill.DNS.Record.newRecord(Name.fromString(name, Name.root), Type.NAPTR, DClass.IN));
        query.addRecord(new OPTRecord(EDNS_SIZE, 0, 0), Section.ADDITIONAL);
        Message reply = ask(query);
        if (!tcp && reply.getHeader().getFlag(Flags.TC)) {
            return onTcp().askEnum(name);
        }
        List<String> records = reply.getSection(Section.ANSWER).stream()
                .map(each -> Type.string(each.getType()) + " " + each.rdataToString())
                .toList();
        return records.isEmpty()
                ? new Answer(
                        false, List.of(reply.getRcode() == Rcode.NOERROR ? "NODATA" : Rcode.string(reply.getRcode())))
                : new Answer(true, records);
    }

    public Message ask(Message query) throws IOException {
        byte[] wire = query.toWire();
        if (!tcp) {
            try (DatagramSocket socket = datagrams()) {
                return new Message(exchange(socket, wire));
            }
        }
        try (Socket socket = connection()) {
            socket.getOutputStream()
                    .write(ByteBuffer.allocate(2 + wire.length)
                            .putShort((short) wire.length)
                            .put(wire)
                            .array());
            DataInputStream in = new DataInputStream(socket.getInputStream());
            return new Message(in.readNBytes(in.readUnsignedShort()));
        }
    }

    /** Sends an INVITE for a user part, and acknowledges the response. */
    public Answer askSip(String user) throws IOException {
        String response;
        if (tcp) {
            try (Socket socket = connection()) {
                String invite = invite(user, (InetSocketAddress) socket.getLocalSocketAddress());
                socket.getOutputStream().write(invite.getBytes(US_ASCII));
                response = new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII))
                        .lines()
                        .takeWhile(line -> !line.isEmpty())
                        .collect(Collectors.joining("\n"));
                socket.getOutputStream().write(ack(invite, response));
            } catch (UncheckedIOException e) {
                throw Objects.requireNonNull(e.getCause());
            }
        } else {
            try (DatagramSocket socket = datagrams()) {
                String invite = invite(user, (InetSocketAddress) socket.getLocalSocketAddress());
                response = new String(exchange(socket, invite.getBytes(US_ASCII)), US_ASCII);
                byte[] ack = ack(invite, response);
                socket.send(new DatagramPacket(ack, ack.length));
            }
        }
        String status =
                response.lines().findFirst().orElseThrow(EOFException::new).replace("SIP/2.0 ", "");
        Matcher contact = CONTACT.matcher(response);
        return new Answer(
                status.startsWith("302"),
                List.of((status + (contact.find() ? ", Contact: " + contact.group(1) : ""))
                        .replaceAll("\\p{Cntrl}", "?")));
    }

    private String invite(String user, InetSocketAddress local) {
        String uri = "sip:" + user + "@" + text(server) + ";user=phone";
        UUID call = UUID.randomUUID();
        return String.join(
                "\r\n",
                "INVITE " + uri + " SIP/2.0",
                "Via: SIP/2.0/" + (tcp ? "TCP " : "UDP ") + text(local) + ";rport;branch=z9hG4bK" + call,
                "Max-Forwards: 70",
                "From: <sip:srf-query@" + text(local) + ">;tag=1",
                "To: <" + uri + ">",
                "Call-ID: " + call,
                "CSeq: 1 INVITE",
                "Contact: <sip:srf-query@" + text(local) + ">",
                "Content-Length: 0",
                "\r\n");
    }

    private static byte[] ack(String invite, String response) {
        String to = response.lines()
                .filter(line -> line.startsWith("To:"))
                .findFirst()
                .orElse("To: <sip:unknown>");
        return invite.replace("INVITE", "ACK")
                .replaceFirst("(?m)^To: .*$", Matcher.quoteReplacement(to))
                .getBytes(US_ASCII);
    }

    private static String text(InetSocketAddress address) {
        return SocketAddresses.format(new InetSocketAddress(address.getAddress(), address.getPort()))
                .replaceFirst("%.*]", "]");
    }

    private DatagramSocket datagrams() throws IOException {
        DatagramSocket socket = new DatagramSocket(0, from);
        socket.connect(server);
        socket.setSoTimeout((int) timeout.toMillis());
        return socket;
    }

    private Socket connection() throws IOException {
        Socket socket = new Socket(Proxy.NO_PROXY);
        try {
            socket.bind(new InetSocketAddress(from, 0));
            socket.connect(server, (int) timeout.toMillis());
            socket.setSoTimeout((int) timeout.toMillis());
            return socket;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    private static byte[] exchange(DatagramSocket socket, byte[] request) throws IOException {
        socket.send(new DatagramPacket(request, request.length));
        DatagramPacket reply = new DatagramPacket(new byte[MAX_MESSAGE], MAX_MESSAGE);
        socket.receive(reply);
        return Arrays.copyOf(reply.getData(), reply.getLength());
    }
}
