package mnpsrf.diameter.agent;

import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import mnpsrf.diameter.routing.Composer;
import mnpsrf.diameter.routing.Reason;
import mnpsrf.diameter.routing.Router;
import mnpsrf.diameter.wire.Diameter;
import mnpsrf.diameter.wire.DiameterMessage;
import mnpsrf.diameter.wire.MessageWriter;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.Resolution;
import mnpsrf.portability.status.FailureReason;
import mnpsrf.portability.status.MessageReport;
import mnpsrf.portability.status.Outcome;
import mnpsrf.portability.status.Parties;
import mnpsrf.portability.status.ProcessingTimes;
import mnpsrf.portability.status.Status;
import mnpsrf.portability.status.Tap;
import mnpsrf.portability.status.TraceEvent;
import mnpsrf.portability.status.TrafficStats;
import org.jspecify.annotations.Nullable;

/** Counts how each request ends, and shows it to the traces. */
final class Accounts implements MessageReport.Details {
    private final Tap tap;
    private final TrafficStats stats =
            new TrafficStats(Router.OPERATIONS, List.<FailureReason>of(Reason.values()), System::currentTimeMillis);
    private final ProcessingTimes times = new ProcessingTimes();
    private final MessageReport report = new MessageReport(this);

    private String sender = "";
    private String nextHop = "";
    private @Nullable Router router;
    private @Nullable DiameterMessage came;
    private @Nullable MessageWriter left;

    Accounts(Tap tap) {
        this.tap = tap;
    }

    void use(NumberPlan numbers) {
        stats.use(numbers);
    }

    /**
     * A request that the router has just read has gone on, or been answered.
     *
     * @param messages 0 if it was counted when it came
     */
    void request(
            Router by,
            DiameterMessage request,
            String from,
            MessageWriter written,
            String to,
            @Nullable Reason reason,
            int messages) {
        sender = from;
        report.resolved(by.operation(), by.number(), by.found())
                .ended(
                        reason != null ? Outcome.RETURNED : by.redirects() ? Outcome.ANSWERED : Outcome.RELAYED,
                        reason,
                        messages);
        stats.record(report, tap.events());
        if (tap.isListening()) {
            trace(by, request, written, to);
        }
    }

    boolean isTraced() {
        return tap.isListening();
    }

    /** Shows the answer to the request that the router has just read. */
    void traceAnswer(Router by, DiameterMessage answer, String from, MessageWriter written, String to) {
        sender = from;
        report.about(by.operation(), by.number(), null).ended(Outcome.RELAYED, null, 0);
        trace(by, answer, written, to);
    }

    private void trace(Router by, DiameterMessage message, MessageWriter written, String to) {
        router = by;
        came = message;
        left = written;
        nextHop = to;
        tap.see(report);
    }

    /** A failure that is no request's fate. */
    void fault(Reason reason, String from) {
        sender = from;
        stats.record(report.about(Router.OTHER, Msisdn.NONE, null).ended(Outcome.DROPPED, reason, 0));
    }

    void batch(long nanos, int requests) {
        times.add(nanos, requests);
    }

    Status status() {
        return Status.take(stats, times, List.of(), List.of());
    }

    @Override
    public void readSender(Parties parties) {
        parties.begin(Parties.NO_POINT_CODE, "diameter");
        parties.calling().append(sender);
    }

    @Override
    public TraceEvent traceEvent(String time) {
        Router by = Objects.requireNonNull(router);
        DiameterMessage in = Objects.requireNonNull(came);
        byte[] out = Objects.requireNonNull(left).toArray();
        Resolution found = by.found();
        String about = Router.OPERATIONS.get(by.operation())
                + (by.number() == Msisdn.NONE ? "" : " for " + Msisdn.toString(by.number()));
        return new TraceEvent(
                time,
                in.has(Diameter.REQUEST)
                        ? about
                                + (found == null
                                        ? ""
                                        : " (" + found.numberClass().label() + ")") + " from " + sender + " "
                                + Composer.fate(new DiameterMessage().wrap(out, 0, out.length), nextHop)
                        : "the answer " + in.result() + " to " + about + " from " + sender + " goes back to " + nextHop,
                HexFormat.of().formatHex(in.array(), in.start(), in.start() + in.length()),
                HexFormat.of().formatHex(out),
                "diameter");
    }
}
