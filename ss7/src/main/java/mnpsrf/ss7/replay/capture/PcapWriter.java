package mnpsrf.ss7.replay.capture;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.zip.CRC32C;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.m3ua.M3uaMessage;
import mnpsrf.sigtran.m3ua.RoutingLabel;

/** Writes messages as a pcap of IPv4. The addresses are made up: 10.0.x.y stands for point code 256x + y, 10.1.0.1 for a client and 10.1.0.2 for the relay. */
public final class PcapWriter {
    private static final int RAW_IP = 101;
    private static final int IP_HEADER = 20;
    private static final int SCTP_HEADERS = 12 + 16;
    private static final short PORT = 2905;
    private static final short DIAMETER_PORT = 3868;

    /** Payload protocol identifiers. */
    private static final int M3UA = 3;

    private static final int DIAMETER = 46;
    private static final int SCTP = 132;
    private static final int UDP = 17;
    private static final int UDP_HEADER = 8;
    private static final int CLIENT = 0x1_0001;
    private static final int RELAY = 0x1_0002;
    private static final int CLIENT_PORT = 50_000;

    private final OutputStream out;
    private int sequence;

    public PcapWriter(OutputStream out) throws IOException {
        this.out = out;
        out.write(ByteBuffer.allocate(24)
                .putInt(0xA1B2_C3D4)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(0xFFFF)
                .putInt(RAW_IP)
                .array());
    }

    public void write(Instant time, byte[] m3ua) throws IOException {
        RoutingLabel label = new RoutingLabel();
        M3uaMessage message = new M3uaMessage();
        if (message.decode(m3ua, 0, m3ua.length) == null) {
            message.protocolData(label, new Octets());
        }
        packet(time, SCTP, label.opc & 0xFFFF, label.dpc & 0xFFFF, sctp(PORT, M3UA, m3ua));
    }

    /** A message that came to the relay, or left it. It is shown on SCTP, whatever carried it. */
    public void writeDiameter(Instant time, boolean left, byte[] message) throws IOException {
        packet(time, SCTP, left ? RELAY : CLIENT, left ? CLIENT : RELAY, sctp(DIAMETER_PORT, DIAMETER, message));
    }

    /** A client's request, or the relay's reply to it. */
    public void writeUdp(Instant time, int port, boolean isReply, byte[] message) throws IOException {
        ByteBuffer udp = ByteBuffer.allocate(UDP_HEADER + message.length)
                .putShort((short) (isReply ? port : CLIENT_PORT))
                .putShort((short) (isReply ? CLIENT_PORT : port));
        udp.putShort((short) udp.capacity()).putShort((short) 0).put(message);
        packet(time, UDP, isReply ? RELAY : CLIENT, isReply ? CLIENT : RELAY, udp.array());
    }

    private void packet(Instant time, int protocol, int source, int destination, byte[] payload) throws IOException {
        int length = IP_HEADER + payload.length;
        ByteBuffer header =
                ByteBuffer.allocate(16).putInt((int) time.getEpochSecond()).putInt(time.getNano() / 1_000);
        out.write(header.putInt(length).putInt(length).array());
        out.write(ip(protocol, source, destination, length));
        out.write(payload);
    }

    private static byte[] ip(int protocol, int source, int destination, int length) {
        ByteBuffer header = ByteBuffer.allocate(IP_HEADER)
                .putInt(0x4500_0000 | length)
                .putInt(0x4000)
                .putInt(64 << 24 | protocol << 16);
        header.putInt(10 << 24 | source).putInt(10 << 24 | destination);
        int sum = 0;
        for (int at = 0; at < IP_HEADER; at += 2) {
            sum += header.getChar(at);
            sum = (sum & 0xFFFF) + (sum >> 16);
        }
        return header.putShort(10, (short) ~sum).array();
    }

    /** One whole DATA chunk on stream 1. */
    private byte[] sctp(short port, int ppid, byte[] message) {
        sequence++;
        ByteBuffer packet = ByteBuffer.allocate(SCTP_HEADERS + (message.length + 3) / 4 * 4);
        packet.putShort(port).putShort(port).putInt(1).putInt(0);
        packet.putInt(0x0003_0000 | (16 + message.length))
                .putInt(sequence)
                .putShort((short) 1)
                .putShort((short) sequence)
                .putInt(ppid)
                .put(message);
        CRC32C checksum = new CRC32C();
        checksum.update(packet.array());
        return packet.putInt(8, Integer.reverseBytes((int) checksum.getValue())).array();
    }
}
