package mnpsrf.ip.server;

import java.net.InetSocketAddress;
import mnpsrf.linux.Sockaddr;

/** Where a request came from. The address is in two halves as IPv6, in which IPv4 is mapped. It is filled again and again. */
public final class Source {

    private long high;
    private long low;
    private int port;

    public static Source of(InetSocketAddress address) {
        Source source = new Source();
        source.set(Sockaddr.high(address.getAddress()), Sockaddr.low(address.getAddress()), address.getPort());
        return source;
    }

    public void set(long highHalf, long lowHalf, int sourcePort) {
        high = highHalf;
        low = lowHalf;
        port = sourcePort;
    }

    public void set(Source other) {
        set(other.high, other.low, other.port);
    }

    long high() {
        return high;
    }

    long low() {
        return low;
    }

    public int port() {
        return port;
    }

    boolean isIpv4() {
        return high == 0 && (low & ~0xFFFF_FFFFL) == Sockaddr.MAPPED;
    }

    /** Appends the address, with no brackets, and without allocating. */
    public StringBuilder appendTo(StringBuilder text) {
        if (isIpv4()) {
            for (int shift = 24; shift >= 0; shift -= 8) {
                text.append(low >>> shift & 0xFF).append(shift > 0 ? "." : "");
            }
            return text;
        }
        for (int group = 0; group < 8; group++) {
            int value = (int) ((group < 4 ? high : low) >>> (48 - 16 * (group % 4))) & 0xFFFF;
            for (int shift = (31 - Integer.numberOfLeadingZeros(value | 1)) / 4 * 4; shift >= 0; shift -= 4) {
                text.append(Character.forDigit(value >>> shift & 0xF, 16));
            }
            text.append(group < 7 ? ":" : "");
        }
        return text;
    }

    @Override
    public String toString() {
        return appendTo(new StringBuilder()).toString();
    }
}
