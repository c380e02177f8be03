package mnpsrf.diameter.routing;

import static mnpsrf.diameter.wire.DiameterMessage.NONE;

import java.util.List;
import mnpsrf.config.relay.Convention;
import mnpsrf.config.relay.DiameterConfig;
import mnpsrf.config.relay.Origin;
import mnpsrf.diameter.routing.RoutingTable.Hop;
import mnpsrf.diameter.wire.Avp;
import mnpsrf.diameter.wire.Diameter;
import mnpsrf.diameter.wire.DiameterMessage;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.view.NpdbReader;
import mnpsrf.portability.Resolution;
import mnpsrf.portability.Resolver;
import org.jspecify.annotations.Nullable;

/** Decides where a request goes. What it found holds until the next request. It belongs to one thread, and allocates nothing. */
public final class Router {
    /** In metrics. */
    public static final List<String> OPERATIONS = List.of("s6c-srr", "s6c-rdr", "diameter");

    public static final int OTHER = 2;

    /** Whether a peer can be a next hop now. */
    public enum Availability {
        READY,
        BUSY,
        UNUSABLE
    }

    /** The state of the peers, by their places in the file. */
    public interface Peers {
        Availability availability(int peer, int application);
    }

    private final RoutingTable table;
    private final Resolver resolver;
    private final Peers peers;

    /** By these, peers of one priority take turns. */
    private final long[] lastUsed;

    private long uses;

    private int operation;
    private long number;
    private @Nullable Resolution found;
    private byte @Nullable [] host;
    private int failedAvp;
    private int nextHop;

    public Router(RoutingTable table, NpdbReader reader, Peers peers) {
        this.table = table;
        this.peers = peers;
        resolver = new Resolver(table.numbers(), reader);
        lastUsed = new long[table.config().peers().size()];
    }

    /** Reads the operation and the number, and returns what is wrong with the request's form, if anything. */
    public @Nullable Reason read(DiameterMessage request) {
        operation = request.application() != Diameter.S6C
                ? OTHER
                : switch (request.command()) {
                    case Diameter.SEND_ROUTING_INFO_FOR_SM -> 0;
                    case Diameter.REPORT_SM_DELIVERY_STATUS -> 1;
                    default -> OTHER;
                };
        number = Msisdn.NONE;
        found = null;
        host = null;
        nextHop = NONE;
        failedAvp = request.firstBroken();
        if (failedAvp != NONE) {
            return Reason.BAD_LENGTH;
        } else if (request.has(Diameter.ERROR)) {
            return Reason.BAD_HEADER;
        }
        return operation == OTHER ? null : readNumber(request);
    }

    private @Nullable Reason readNumber(DiameterMessage request) {
        Avp holder = operation == 0 ? Avp.MSISDN : Avp.USER_IDENTIFIER;
        int at = request.find(holder);
        if (at == NONE) {
            return null;
        }
        failedAvp = request.findAfter(at, holder);
        if (failedAvp == NONE && holder == Avp.USER_IDENTIFIER) {
            int group = at;
            failedAvp = request.firstBrokenIn(group);
            if (failedAvp != NONE) {
                return Reason.BAD_LENGTH;
            }
            at = request.findIn(group, Avp.MSISDN);
            if (at == NONE) {
                return null;
            }
            failedAvp = request.findAfterIn(group, at, Avp.MSISDN);
        }
        if (failedAvp != NONE) {
            return Reason.TWO_NUMBERS;
        }
        number = request.msisdn(at);
        failedAvp = number == Msisdn.NONE ? at : NONE;
        return number == Msisdn.NONE ? Reason.BAD_NUMBER : null;
    }

    /**
     * Routes the request that was read, between the reader's enter and exit. Null means that it has a next hop, or is
     * redirected.
     *
     * @param sender the peer that it came from, or {@link DiameterMessage#NONE}
     */
    public @Nullable Reason route(DiameterMessage request, int sender, Origin origin, boolean hasNumbers) {
        if (hasPassed(request, table.identity())) {
            return Reason.LOOP;
        } else if (!request.has(Diameter.PROXIABLE)) {
            return Reason.FOR_US;
        }
        Reason refusal = number == Msisdn.NONE ? null : hasNumbers ? lookUp(request, origin) : Reason.NOT_READY;
        if (refusal != null || redirects()) {
            return refusal;
        }
        return found == null ? asItCame(request, sender) : toServingNetwork(request, sender, found);
    }

    private @Nullable Reason lookUp(DiameterMessage request, Origin origin) {
        Resolution resolution = resolver.resolve(number);
        if (resolution.result() != Resolution.Result.FOUND) {
            return resolution.result() == Resolution.Result.IN_NO_RANGE ? null : Reason.NPDB_FAILURE;
        }
        found = resolution;
        if (resolution.serving().isOurs()) {
            host = table.hssOf(resolution, false);
            return null;
        }
        // Under indirect routing, other networks send to the range holder without a lookup.
        boolean unresolved = resolution.rangeHolder().isOurs()
                && resolution.rangeHolder().country().config().routing().convention() != Convention.DIRECT;
        int realm = request.find(Avp.DESTINATION_REALM);
        return origin == Origin.NATIONAL && !unresolved && (realm == NONE || table.isOwnRealm(request, realm))
                ? Reason.NPDB_MISMATCH
                : null;
    }

    private @Nullable Reason toServingNetwork(DiameterMessage request, int sender, Resolution resolution) {
        Integer hss = host == null ? null : table.peers().find(host);
        if (hss != null) {
            byte[] mateHost = table.hssOf(resolution, true);
            Integer mate = mateHost == null ? null : table.peers().find(mateHost);
            Reason refusal = directly(request, sender, hss);
            if (refusal != Reason.NO_PEER || mateHost == null) {
                return refusal;
            }
            host = mateHost;
            if (mate != null) {
                return directly(request, sender, mate);
            }
        }
        return byRealm(request, sender, table.routes().find(table.realmOf(resolution.serving())));
    }

    private @Nullable Reason asItCame(DiameterMessage request, int sender) {
        int destination = request.find(Avp.DESTINATION_HOST);
        int realm = request.find(Avp.DESTINATION_REALM);
        Integer peer = table.peers().find(request, destination);
        if (Names.same(table.identity(), request, destination)) {
            return Reason.FOR_US;
        } else if (peer != null) {
            return directly(request, sender, peer);
        }
        return realm == NONE
                ? Reason.NO_REALM
                : byRealm(request, sender, table.routes().find(request, realm));
    }

    /** A request for a peer goes to no other, which might take it for its own (RFC 6733, 5.5.4). */
    private @Nullable Reason directly(DiameterMessage request, int sender, int peer) {
        Availability availability = availability(request, sender, peer);
        if (availability == Availability.READY) {
            nextHop = peer;
            return null;
        }
        return availability == Availability.BUSY ? Reason.BUSY : Reason.NO_PEER;
    }

    /** The routes for any realm do not stand in for a realm's own, or our HSS's requests would go abroad when it is down. */
    private @Nullable Reason byRealm(DiameterMessage request, int sender, @Nullable List<Hop> own) {
        Reason refusal = own == null ? Reason.NO_ROUTE : among(request, sender, own);
        return refusal == Reason.NO_ROUTE ? among(request, sender, table.forAnyRealm()) : refusal;
    }

    private @Nullable Reason among(DiameterMessage request, int sender, List<Hop> hops) {
        Reason refusal = Reason.NO_ROUTE;
        Hop best = null;
        for (int i = 0; i < hops.size(); i++) {
            Hop hop = hops.get(i);
            if (hop.takes(request.application()) && (best == null || goesBefore(hop, best))) {
                Availability availability = availability(request, sender, hop.peer());
                best = availability == Availability.READY ? hop : best;
                refusal = availability == Availability.BUSY || refusal == Reason.BUSY ? Reason.BUSY : Reason.NO_PEER;
            }
        }
        if (best == null) {
            return refusal;
        }
        nextHop = best.peer();
        lastUsed[nextHop] = ++uses;
        return null;
    }

    private boolean goesBefore(Hop one, Hop other) {
        return one.priority() != other.priority()
                ? one.priority() < other.priority()
                : lastUsed[one.peer()] < lastUsed[other.peer()];
    }

    /** A peer that has had the request would only answer that it loops (RFC 6733, 6.1.7). */
    private Availability availability(DiameterMessage request, int sender, int peer) {
        return peer == sender || hasPassed(request, table.peerName(peer))
                ? Availability.UNUSABLE
                : peers.availability(peer, request.application());
    }

    private static boolean hasPassed(DiameterMessage request, byte[] identity) {
        int at = request.find(Avp.ROUTE_RECORD);
        while (at != NONE && !Names.same(identity, request, at)) {
            at = request.findAfter(at, Avp.ROUTE_RECORD);
        }
        return at != NONE;
    }

    public RoutingTable table() {
        return table;
    }

    /** Its place among {@link #OPERATIONS}. */
    public int operation() {
        return operation;
    }

    public long number() {
        return number;
    }

    /** Null if no number was looked up, or it is in no range. */
    public @Nullable Resolution found() {
        return found;
    }

    public boolean redirects() {
        return found != null && table.config().mode() == DiameterConfig.Mode.REDIRECT;
    }

    public int nextHop() {
        return nextHop;
    }

    /** The new Destination-Realm, or null if the request keeps its destination. */
    byte @Nullable [] realm() {
        return found == null ? null : table.realmOf(found.serving());
    }

    /** The new Destination-Host, or null if it gets none. */
    public byte @Nullable [] host() {
        return host;
    }

    int failedAvp() {
        return failedAvp;
    }
}
