package mnpsrf.config.relay.file;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import mnpsrf.config.Place;
import mnpsrf.config.SocketAddresses;
import mnpsrf.config.relay.LinkConfig;
import mnpsrf.config.relay.LinkConfig.Transport;
import mnpsrf.config.relay.RelayConfig;

/** No two parts of the relay listen on one address. ENUM and SIP count as TCP, since they listen on that too. */
final class ListenerChecks {

    private record Listener(String owner, Transport transport, InetSocketAddress address) {}

    private final List<Listener> listeners = new ArrayList<>();

    private ListenerChecks() {}

    static void check(UncheckedConfig draft) {
        ListenerChecks checks = new ListenerChecks();
        Block<RelayConfig.Admin> admin = draft.admin();
        if (admin.valid("listen")) {
            checks.add("the admin API", Transport.TCP, List.of(admin.value().listen()), admin.at("listen"));
        }
        for (Block<LinkConfig> link : draft.links()) {
            if (link.valid("transport", "listen")) {
                checks.add(
                        "the link on line " + link.at("listen").line(),
                        link.value().transport(),
                        link.value().listen(),
                        link.at("listen"));
            }
        }
        if (draft.diameter() != null) {
            checks.add(
                    "diameter",
                    draft.diameter().transport(),
                    draft.diameter().listen(),
                    draft.top().section("diameter").at("listen"));
        }
        if (draft.mnpf() != null) {
            checks.add(
                    "mnpf",
                    Transport.TCP,
                    draft.mnpf().listener().listen(),
                    draft.top().section("mnpf").at("listen"));
        }
        if (draft.enumServer() != null) {
            checks.add(
                    "enum",
                    Transport.TCP,
                    draft.enumServer().listener().listen(),
                    draft.top().section("enum").at("listen"));
        }
        if (draft.sip() != null) {
            checks.add(
                    "sip",
                    Transport.TCP,
                    draft.sip().listener().listen(),
                    draft.top().section("sip").at("listen"));
        }
    }

    private void add(String owner, Transport transport, List<InetSocketAddress> addresses, Place place) {
        for (InetSocketAddress address : addresses) {
            listeners.stream()
                    .filter(other -> other.transport == transport
                            && address.getPort() != 0
                            && SocketAddresses.overlap(address, other.address))
                    .findFirst()
                    .ifPresent(other -> place.error(
                            SocketAddresses.format(address) + " is taken: " + other.owner + " listens on "
                                    + SocketAddresses.format(other.address),
                            "Give each a port of its own"));
            listeners.add(new Listener(owner, transport, address));
        }
    }
}
