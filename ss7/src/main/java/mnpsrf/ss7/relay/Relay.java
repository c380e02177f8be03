package mnpsrf.ss7.relay;

import mnpsrf.npdb.view.NpdbReader;
import mnpsrf.portability.Resolver;
import mnpsrf.portability.status.MessageReport;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.sccp.Unitdata;
import mnpsrf.ss7.links.LiveRoutes;
import mnpsrf.ss7.message.Arrival;
import mnpsrf.ss7.message.Handover;
import mnpsrf.ss7.message.Message;
import mnpsrf.ss7.message.Reason;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives each message its verdict, and prepares what leaves. It touches no socket, and belongs to one thread. */
public final class Relay {
    private static final Logger LOG = LoggerFactory.getLogger(Relay.class);

    /** Later failures are only counted, so that one kind of message cannot fill the log. */
    private static final int MAX_LOGGED_FAILURES = 10;

    private final LiveRoutes routes;
    private final CalledParty called;
    private final Responder responder;
    private final ServiceTable services;
    private int loggedFailures;

    public Relay(LiveRoutes routes, NpdbReader npdb) {
        this.routes = routes;
        responder = new Responder(routes);
        called = new CalledParty(routes.plan(), responder.sender);
        services = new ServiceTable(routes, new Resolver(routes.plan().numbers(), npdb), called, responder);
    }

    /**
     * Gives a message that has arrived its outcome, or hands it over. It never throws. Call it between the NPDB reader's
     * enter and exit.
     */
    public void handle(Message message) {
        message.begin();
        Arrival arrival = message.arrival();
        Reason unfit = decode(arrival);
        if (unfit != null) {
            message.verdict().drop(unfit);
        } else if (arrival.sccp().isSegment() && !arrival.sccp().type.isService()) {
            message.verdict().handOver(Handover.SEGMENT);
        } else {
            serve(message);
        }
    }

    /** Returns null for a connectionless SCCP message to our point code. */
    private @Nullable Reason decode(Arrival arrival) {
        if (arrival.label().service != RoutingLabel.SERVICE_SCCP) {
            return Reason.NOT_SCCP;
        }
        if (!routes.isOurPointCode(arrival.link(), arrival.label().dpc)) {
            return Reason.WRONG_POINT_CODE;
        }
        Unitdata.Reading reading = arrival.decode();
        if (reading == Unitdata.Reading.OK) {
            return null;
        }
        return reading == Unitdata.Reading.MALFORMED ? Reason.MALFORMED_SCCP : Reason.NOT_CONNECTIONLESS;
    }

    /** Like {@link #handle}, for a message that is decoded already. A segment is routed by its own contents. */
    public void route(Message message) {
        message.begin();
        serve(message);
    }

    private void serve(Message message) {
        try {
            Octets address = message.arrival().sccp().called;
            if (routes.isAnsi(message, address)) {
                responder.refuse(message, Reason.ANSI_ADDRESS);
                return;
            }
            CalledParty.Kind kind = called.read(message);
            message.verdict()
                    .between(
                            responder.sender.network(message),
                            kind.leadsByTitle() && called.isAbroad()
                                    ? MessageReport.ABROAD
                                    : MessageReport.OTHER_NETWORK);
            for (Ss7Service service : services.find(kind, called.address.ssn)) {
                if (service.serve(message, kind)) {
                    return;
                }
            }
            responder.refuse(
                    message, kind == CalledParty.Kind.UNREADABLE ? Reason.BAD_CALLED_ADDRESS : Reason.NO_TRANSLATION);
        } catch (RuntimeException | InternalError e) {
            // Java may report a mapped file that can no longer be read some time after the lookup.
            message.verdict().drop(Reason.INTERNAL_ERROR);
            if (loggedFailures < MAX_LOGGED_FAILURES) {
                loggedFailures++;
                LOG.error(
                        "internal error on a message from point code {}",
                        message.arrival().label().opc,
                        e);
            }
        }
    }
}
