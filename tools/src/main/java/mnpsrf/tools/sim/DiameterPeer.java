package mnpsrf.tools.sim;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;

/** A simulated node's Diameter connection on TCP. Its calls block. */
public final class DiameterPeer implements AutoCloseable {
    private static final int SUCCESS = 2001;

    private final DiameterNode node;
    private final Socket socket;
    private final DataInputStream in;

    /** On a connected socket. It sends nothing yet. */
    public DiameterPeer(DiameterNode node, Socket socket, Duration timeout) throws IOException {
        this.node = node;
        this.socket = socket;
        socket.setTcpNoDelay(true);
        socket.setSoTimeout((int) timeout.toMillis());
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    }

    /** Connects in clear text, and exchanges capabilities. */
    public static DiameterPeer connect(DiameterNode node, InetSocketAddress address) throws IOException {
        Socket socket = new Socket(Proxy.NO_PROXY);
        try {
            socket.connect(address);
            return new DiameterPeer(node, socket, Duration.ofSeconds(30)).open();
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    public DiameterPeer open() throws IOException {
        int result = ask(node.cer()).result();
        if (result != SUCCESS) {
            throw new IOException("it refused " + node.identity() + " with " + result);
        }
        return this;
    }

    public DiameterNode node() {
        return node;
    }

    public void send(DiameterPacket packet) throws IOException {
        send(packet.encode());
    }

    public synchronized void send(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    public DiameterPacket ask(DiameterPacket request) throws IOException {
        send(request);
        return receive();
    }

    /** The next message that is no watchdog. Those are answered. */
    public DiameterPacket receive() throws IOException {
        DiameterPacket packet = receiveAny();
        for (; packet.command() == DiameterPacket.DWR && packet.isRequest(); packet = receiveAny()) {
            send(node.answer(packet, SUCCESS));
        }
        return packet;
    }

    public DiameterPacket receiveAny() throws IOException {
        int first = in.readInt();
        if (first >>> 24 != 1 || (first & 0xFF_FFFF) < 20) {
            throw new EOFException("it does not speak Diameter");
        }
        byte[] bytes = ByteBuffer.allocate(first & 0xFF_FFFF).putInt(first).array();
        in.readFully(bytes, Integer.BYTES, bytes.length - Integer.BYTES);
        return DiameterPacket.decode(bytes);
    }

    /** Sends an SRR through the relay, has the next hop answer it, and returns it as that got it. */
    public DiameterPacket srrThrough(DiameterPeer nextHop, String msisdn) throws IOException {
        send(node.srr(msisdn, node.realm()));
        DiameterPacket relayed = nextHop.receive();
        nextHop.send(nextHop.node.answer(relayed, SUCCESS));
        int result = receive().result();
        if (result != SUCCESS) {
            throw new IOException("the answer came back as " + result);
        }
        return relayed;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
