package mnpsrf.ip.server;

import java.net.InetAddress;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import mnpsrf.config.PeerRule;
import mnpsrf.config.relay.ip.ClientGroup;
import mnpsrf.linux.Sockaddr;

/** Finds the group that an address is listed in. The smallest subnet wins. Immutable, and a lookup allocates nothing. */
public final class Clients {

    public static final int NOT_LISTED = -1;

    private static final int BITS = 128;

    private record Subnet(long high, long low, int bits, int group) {

        static Subnet of(PeerRule rule, int group) {
            InetAddress first = rule.subnet().address();
            return new Subnet(
                    Sockaddr.high(first),
                    Sockaddr.low(first),
                    rule.bits() + BITS - Byte.SIZE * first.getAddress().length,
                    group);
        }

        int compare(long otherHigh, long otherLow) {
            return high != otherHigh ? Long.compareUnsigned(high, otherHigh) : Long.compareUnsigned(low, otherLow);
        }

        boolean holds(long otherHigh, long otherLow) {
            int same = high != otherHigh
                    ? Long.numberOfLeadingZeros(high ^ otherHigh)
                    : Long.SIZE + Long.numberOfLeadingZeros(low ^ otherLow);
            return same >= bits;
        }
    }

    /** The shortest prefix that holds IPv4 addresses alone. So ::/0 admits no IPv4 client, as on a link. */
    private static final int IPV4_BITS = 96;

    private final List<ClientGroup> groups;

    /** By their first address, and then the wider first. */
    private final Subnet[] subnets;

    /** The place of the subnet around each, or -1. */
    private final int[] around;

    public Clients(List<ClientGroup> groups) {
        this.groups = groups;
        Comparator<Subnet> byStart = (one, other) -> one.compare(other.high, other.low);
        subnets = IntStream.range(0, groups.size())
                .boxed()
                .flatMap(group -> groups.get(group).addresses().stream().map(rule -> Subnet.of(rule, group)))
                .sorted(byStart.thenComparingInt(Subnet::bits))
                .toArray(Subnet[]::new);
        around = new int[subnets.length];
        for (int i = 0; i < subnets.length; i++) {
            around[i] = enclosing(i - 1, subnets[i].high, subnets[i].low);
        }
    }

    private int enclosing(int from, long high, long low) {
        int at = from;
        while (at >= 0 && !subnets[at].holds(high, low)) {
            at = around[at];
        }
        return at;
    }

    /** The place of its group, or {@link #NOT_LISTED}. */
    public int find(Source source) {
        int last = -1;
        for (int above = subnets.length; above - last > 1; ) {
            int middle = (last + above) / 2;
            if (subnets[middle].compare(source.high(), source.low()) <= 0) {
                last = middle;
            } else {
                above = middle;
            }
        }
        int at = enclosing(last, source.high(), source.low());
        return at < 0 || (source.isIpv4() && subnets[at].bits < IPV4_BITS) ? NOT_LISTED : subnets[at].group;
    }

    public ClientGroup group(int place) {
        return groups.get(place);
    }
}
