package mnpsrf.sigtran.sctp;

import com.sun.nio.sctp.SctpChannel;
import com.sun.nio.sctp.SctpStandardSocketOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import mnpsrf.linux.Libc;
import mnpsrf.linux.Sockaddr;
import mnpsrf.sigtran.transport.SctpPath;
import mnpsrf.sigtran.transport.SctpPath.State;
import org.jspecify.annotations.Nullable;

/** The paths of one association. Without the native calls, only notifications tell their state. For one thread. */
public final class PeerPaths {
    /** A peer can announce thousands of addresses. */
    public static final int MAX_LISTED = 16;

    /** The status is taken every second, and the kernel is asked once for each path. */
    private static final long FRESH_NANOS = TimeUnit.SECONDS.toNanos(5);

    private static final int SCTP_GET_PEER_ADDR_INFO = 15;

    private static final int SCTP_INACTIVE = 0;
    private static final int SCTP_PF = 1;
    private static final int SCTP_UNCONFIRMED = 3;

    private final SctpChannel channel;
    private final Set<InetAddress> failed = new HashSet<>();
    private @Nullable List<SctpPath> known;
    private long knownAt;

    public PeerPaths(SctpChannel channel) {
        this.channel = channel;
    }

    /** Takes a notification, and tells whether it is news. */
    public boolean changed(InetAddress address, boolean works) {
        known = null;
        return works ? failed.remove(address) : failed.size() < MAX_LISTED && failed.add(address);
    }

    /** The primary path comes first. There are none once the association has ended. */
    public List<SctpPath> list() {
        long now = System.nanoTime();
        if (known == null || now - knownAt > FRESH_NANOS) {
            known = ask();
            knownAt = now;
        }
        return known;
    }

    private List<SctpPath> ask() {
        try {
            Object primary = channel.getOption(SctpStandardSocketOptions.SCTP_PRIMARY_ADDR);
            List<SctpPath> paths = new ArrayList<>();
            for (InetSocketAddress address : channel.getRemoteAddresses().stream()
                    .map(InetSocketAddress.class::cast)
                    .sorted(Comparator.comparing((InetSocketAddress each) -> !each.equals(primary))
                            .thenComparing(InetSocketAddress::getHostString))
                    .limit(MAX_LISTED)
                    .toList()) {
                paths.add(describe(address, address.equals(primary)));
            }
            return List.copyOf(paths);
        } catch (IOException e) {
            return List.of();
        }
    }

    @SuppressWarnings("ByteBufferBackingArray") // A structure has an array of its own.
    private SctpPath describe(InetSocketAddress peer, boolean primary) throws IOException {
        InetAddress address = peer.getAddress();
        State notified = failed.contains(address) ? State.FAILED : State.ACTIVE;
        if (Libc.obstacle().isPresent()) {
            return new SctpPath(address, notified, primary, null);
        }
        // An sctp_paddrinfo: the association, the address, the state, the window and the round trip.
        ByteBuffer info = SocketOptions.structure(152);
        Sockaddr.put(info, 4, peer);
        int[] length = {info.capacity()};
        if (Libc.getsockopt(Libc.descriptor(channel), Libc.IPPROTO_SCTP, SCTP_GET_PEER_ADDR_INFO, info.array(), length)
                < 0) {
            // That is the kernel's answer where net.sctp.pf_expose hides the state.
            boolean hidden = Libc.errno() == Libc.EACCES;
            return new SctpPath(address, hidden ? State.POTENTIALLY_FAILED : notified, primary, null);
        }
        State state = switch (info.getInt(132)) {
            case SCTP_INACTIVE -> State.FAILED;
            case SCTP_PF -> State.POTENTIALLY_FAILED;
            case SCTP_UNCONFIRMED -> State.UNCONFIRMED;
            default -> State.ACTIVE;
        };
        return new SctpPath(address, state, primary, state == State.ACTIVE ? info.getInt(140) : null);
    }
}
