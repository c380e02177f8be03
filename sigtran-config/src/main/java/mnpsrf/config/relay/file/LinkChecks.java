package mnpsrf.config.relay.file;

import java.net.InetSocketAddress;
import java.util.List;
import mnpsrf.config.Place;
import mnpsrf.config.SocketAddresses;
import mnpsrf.config.relay.LinkConfig;
import mnpsrf.config.relay.LinkConfig.Transport;

/** Each link has a name and addresses that can work. */
final class LinkChecks {

    static final int MAX_ADDRESSES = 8;
    static final int MAX_ROUTING_CONTEXTS = 256;

    private LinkChecks() {}

    static void check(UncheckedConfig draft) {
        Claims names = Claims.names();
        for (Block<LinkConfig> link : draft.links()) {
            if (link.valid("name")) {
                names.claim(link.value().name(), "another link", link.at("name"));
            }
            checkContexts(link);
            if (link.valid("transport")
                    && link.value().transport() == Transport.TCP
                    && link.section().has("sctp")) {
                link.at("sctp")
                        .error(
                                "the link has sctp keys, but its transport is tcp",
                                "Set transport: sctp, or remove them");
            }
            if (link.valid("transport", "listen", "connect", "bind")
                    && checkRole(link)
                    && checkAddresses(link, "listen", link.value().listen())) {
                checkAddresses(link, "connect", link.value().connect());
                checkAddresses(link, "bind", link.value().bind());
                link.value().listen().forEach(address -> warnOfNoPeers(link, address));
            }
        }
    }

    private static void checkContexts(Block<LinkConfig> link) {
        checkCount(link, "routing-context", link.value().routingContexts());
        checkCount(link, "peer-routing-context", link.value().peerRoutingContexts());
        if (link.valid("role")
                && link.value().role() != LinkConfig.Role.IPSP_DOUBLE
                && !link.value().peerRoutingContexts().isEmpty()) {
            link.at("peer-routing-context")
                    .error(
                            "only a double exchange has a routing context for each direction",
                            "Set role: ipsp-double, or remove it");
        }
    }

    private static void checkCount(Block<LinkConfig> link, String key, List<Long> contexts) {
        if (contexts.size() > MAX_ROUTING_CONTEXTS) {
            link.at(key).error("the link has too many routing contexts", "Keep to " + MAX_ROUTING_CONTEXTS);
        }
    }

    private static boolean checkRole(Block<LinkConfig> link) {
        boolean listens = !link.value().listen().isEmpty();
        boolean connects = !link.value().connect().isEmpty();
        if (listens == connects) {
            link.at("connect")
                    .error(
                            listens
                                    ? "the link has both listen and connect"
                                    : "the link has neither listen nor connect",
                            "Give listen if the peer opens the connection, or connect if the relay does");
        } else if (listens && !link.value().bind().isEmpty()) {
            link.at("bind").error("bind is for a link that connects", "Put all local addresses under listen");
        } else if (connects && !link.value().peers().isEmpty()) {
            link.at("peers").error("peers is for a link that listens", "Remove it: the peer is the one under connect");
        }
        return listens != connects;
    }

    private static boolean checkAddresses(Block<LinkConfig> link, String key, List<InetSocketAddress> addresses) {
        if (addresses.size() > 1 && link.value().transport() == Transport.TCP) {
            link.at(key).error(key + " has several addresses, but TCP takes one", "Keep one, or set transport: sctp");
        } else if (addresses.size() > MAX_ADDRESSES) {
            link.at(key).error(key + " has " + addresses.size() + " addresses", "Keep to " + MAX_ADDRESSES);
        } else if (addresses.stream().map(InetSocketAddress::getPort).distinct().count() > 1) {
            link.at(key).error(key + " has several ports, but an SCTP endpoint has one", "Use the same port in each");
        } else {
            return true;
        }
        return false;
    }

    private static void warnOfNoPeers(Block<LinkConfig> link, InetSocketAddress address) {
        Place place = link.at("listen");
        String text = SocketAddresses.format(address);
        if (!address.getAddress().isLoopbackAddress()
                && link.valid("peers")
                && link.value().peers().isEmpty()) {
            place.warn(
                    "the link listens on " + text + ", but without peers it admits only those on loopback",
                    "List the addresses that may connect under peers");
        }
    }
}
