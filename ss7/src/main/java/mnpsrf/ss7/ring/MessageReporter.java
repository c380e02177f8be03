package mnpsrf.ss7.ring;

import mnpsrf.config.relay.Operation;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.portability.status.EventRing;
import mnpsrf.portability.status.MessageReport;
import mnpsrf.portability.status.Parties;
import mnpsrf.portability.status.Tap;
import mnpsrf.portability.status.TraceEvent;
import mnpsrf.portability.status.TrafficStats;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.sccp.SccpAddress;
import mnpsrf.ss7.explain.TraceEvents;
import mnpsrf.ss7.links.LiveRoutes;
import mnpsrf.ss7.message.Arrival;
import mnpsrf.ss7.message.Message;
import mnpsrf.ss7.message.Verdict;
import mnpsrf.ss7.routing.WireNumbers;

/** Describes SS7 messages to the counters, alarms and traces, which know no protocol. The I/O thread's. */
final class MessageReporter implements MessageReport.Details {
    private final TrafficStats stats;
    private final Tap tap;
    private final MessageReport report = new MessageReport(this);
    private final SccpAddress address = new SccpAddress();
    private LiveRoutes routes;

    /** The message that is being reported, and whether it came from a link and has left on one. */
    private Message message = new Message();

    private boolean came;
    private boolean left;

    MessageReporter(LiveRoutes routes, TrafficStats stats, Tap tap) {
        this.routes = routes;
        this.stats = stats;
        this.tap = tap;
        stats.use(routes.plan().numbers());
    }

    void use(LiveRoutes next) {
        routes = next;
        stats.use(next.plan().numbers());
    }

    void count(Message ended) {
        EventRing events = tap.events();
        if (ended.verdict().reason() != null || events != null) {
            // Only these ask for details, and storing a reference costs a collector's barrier.
            message = ended;
            came = true;
        }
        stats.record(describe(ended), events);
    }

    void trace(Message seen, boolean cameFromLink, boolean leftOnLink) {
        if (tap.isListening()) {
            came = cameFromLink;
            left = leftOnLink;
            message = seen;
            tap.see(describe(seen));
        }
    }

    private MessageReport describe(Message next) {
        Verdict verdict = next.verdict();
        Operation operation = verdict.operation();
        return report.about(
                        operation == null ? MessageReport.OTHER_OPERATION : operation.ordinal(),
                        verdict.number(),
                        verdict.numberClass())
                .between(verdict.from(), verdict.to())
                .ended(verdict.outcome(), verdict.reason(), next.arrival().count());
    }

    @Override
    public void readSender(Parties parties) {
        Arrival arrival = message.arrival();
        parties.begin(arrival.label().opc, routes.linkOf(message).spec().name());
        if (came && arrival.isDecoded() && decodeTitle(arrival.sccp().calling)) {
            long packed = WireNumbers.pack(address.digits);
            if (packed != Msisdn.NONE) {
                parties.setCalling(packed);
            } else {
                spellTitle(parties.calling());
            }
        }
    }

    @Override
    public void readCalled(Parties parties) {
        if (came
                && message.arrival().isDecoded()
                && decodeTitle(message.arrival().sccp().called)) {
            spellTitle(parties.called());
        }
    }

    private boolean decodeTitle(Octets encoded) {
        return address.decode(encoded) && address.hasTitle();
    }

    private void spellTitle(StringBuilder into) {
        for (int i = 0; i < address.digits.length(); i++) {
            into.append("0123456789ABCDEF".charAt(address.digits.at(i)));
        }
    }

    @Override
    public TraceEvent traceEvent(String time) {
        return TraceEvents.of(
                time, message, came, left, routes.plan().config().node().pointCode());
    }
}
