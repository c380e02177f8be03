package mnpsrf.config;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Who may connect: an address, an address and its port, or a subnet.
 *
 * @param bits how many leading bits of the address count
 * @param port 0 for any
 */
public record PeerRule(InetAddress address, int bits, int port) {
    private static final Pattern SUBNET = Pattern.compile("(.+)/([0-9]{1,3})");
    private static final Pattern WITH_PORT = Pattern.compile("([^:]+|\\[.*]):[^:]*");

    public static final ValueType<PeerRule> TYPE = new ValueType<>("192.0.2.1", PeerRule::parse);

    private static PeerRule parse(String text) {
        Matcher subnet = SUBNET.matcher(text);
        String host = subnet.matches() ? subnet.group(1) : text;
        InetSocketAddress socket;
        try {
            boolean bare = host.contains(":") && !host.startsWith("[");
            socket = SocketAddresses.parse(
                    WITH_PORT.matcher(host).matches() ? host : (bare ? "[" + host + "]" : host) + ":0");
        } catch (BadValueException e) {
            throw bad(text, "is not a peer's address");
        }
        int all = Byte.SIZE * socket.getAddress().getAddress().length;
        int bits = subnet.matches() ? Integer.parseInt(subnet.group(2)) : all;
        if (bits > all) {
            throw bad(text, "has a prefix longer than its " + all + " bits");
        }
        if (socket.getAddress().isAnyLocalAddress() && bits > 0) {
            throw new BadValueException(text, "is no peer's address", "To admit every peer, write " + host + "/0");
        }
        return new PeerRule(socket.getAddress(), bits, socket.getPort());
    }

    private static BadValueException bad(String text, String complaint) {
        return new BadValueException(text, complaint, "Write it as 192.0.2.1, 192.0.2.1:2905 or 192.0.2.0/24");
    }

    public boolean admits(InetSocketAddress peer) {
        byte[] ours = address.getAddress();
        byte[] theirs = peer.getAddress().getAddress();
        return (port == 0 || port == peer.getPort())
                && ours.length == theirs.length
                && new BigInteger(1, ours).xor(new BigInteger(1, theirs)).bitLength() <= Byte.SIZE * ours.length - bits;
    }

    /** With the bits that do not count set to 0, so that two ways to write one subnet are equal. */
    public PeerRule subnet() {
        byte[] octets = address.getAddress();
        for (int bit = bits; bit < Byte.SIZE * octets.length; bit++) {
            octets[bit / Byte.SIZE] &= (byte) ~(0x80 >>> bit % Byte.SIZE);
        }
        try {
            return new PeerRule(InetAddress.getByAddress(octets), bits, port);
        } catch (UnknownHostException e) {
            throw new IllegalStateException("it has an address's length", e);
        }
    }
}
