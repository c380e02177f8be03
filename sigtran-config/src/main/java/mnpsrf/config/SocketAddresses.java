package mnpsrf.config;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Socket addresses as text: host:port, with an IPv6 address in brackets. */
public final class SocketAddresses {

    private static final Pattern ADDRESS =
            Pattern.compile("(\\[[0-9A-Fa-f.]*:[0-9A-Fa-f:.]*(?:%[\\w.-]+)?]|[\\w.-]{1,253}):([0-9]{1,9})");
    private static final Pattern NUMERIC = Pattern.compile("[0-9.]+");
    private static final String OCTET = "(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");

    private SocketAddresses() {}

    /**
     * Reads an address, and resolves its host if that is a name. The port may be 0.
     *
     * @throws BadValueException if it is malformed or the name is unknown
     */
    public static InetSocketAddress parse(String text) {
        Matcher parts = ADDRESS.matcher(text);
        if (!parts.matches()) {
            throw new BadValueException(
                    text, "is not a host and a port", "Write it like 127.0.0.1:2905, or \"[::1]:2905\" for IPv6");
        }
        String host = parts.group(1);
        int port = Integer.parseInt(parts.group(2));
        if (port > 65_535) {
            throw new BadValueException(text, "has too high a port", "Use one up to 65535");
        }
        // Resolvers disagree on what 10.1 and 010.0.0.1 mean.
        if (NUMERIC.matcher(host).matches() && !IPV4.matcher(host).matches()) {
            throw new BadValueException(
                    text, "has a malformed IPv4 address", "Write four numbers from 0 to 255, without leading zeros");
        }
        try {
            return new InetSocketAddress(InetAddress.getAllByName(host)[0], port);
        } catch (UnknownHostException e) {
            throw new BadValueException(
                    text, "has a host that cannot be resolved", "Correct the host, or write its IP address");
        }
    }

    /** The form that {@link #parse} reads. It looks nothing up. */
    public static String format(InetSocketAddress address) {
        String host = address.getHostString();
        return (host.contains(":") ? "[" + shortened(host) + "]" : host) + ":" + address.getPort();
    }

    /** Replaces the longest run of zero groups by "::" (RFC 5952). */
    private static String shortened(String ipv6) {
        for (int groups = 8; groups >= 2 && !ipv6.contains("::"); groups--) {
            ipv6 = ipv6.replaceFirst("(^|:)0(:0){" + (groups - 1) + "}(:|$)", "::");
        }
        return ipv6;
    }

    /** Whether two sockets of one transport cannot both listen on them. */
    public static boolean overlap(InetSocketAddress one, InetSocketAddress other) {
        return one.getPort() == other.getPort()
                && (one.equals(other)
                        || one.getAddress().isAnyLocalAddress()
                        || other.getAddress().isAnyLocalAddress());
    }
}
