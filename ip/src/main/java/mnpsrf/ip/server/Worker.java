package mnpsrf.ip.server;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import mnpsrf.npdb.model.Faults;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.view.NpdbReader;
import mnpsrf.portability.Resolution;
import mnpsrf.portability.Resolver;
import mnpsrf.portability.frontend.Core;
import mnpsrf.portability.status.FailureReason;
import mnpsrf.portability.status.MessageReport;
import mnpsrf.portability.status.Parties;
import mnpsrf.portability.status.ProcessingTimes;
import mnpsrf.portability.status.Status;
import mnpsrf.portability.status.Tap;
import mnpsrf.portability.status.TraceEvent;
import mnpsrf.portability.status.TrafficStats;

/**
 * Admits, answers and counts the requests of one thread. That thread holds this object's monitor for a whole batch, and
 * never across a system call. Only a reload and a reading of the counters compete for it.
 */
final class Worker implements MessageReport.Details {

    /** Refusing costs as much as answering. So beyond this many a second, what is over the rate on UDP gets no reply. */
    private static final int MAX_REFUSALS = 1_000;

    private final Dialect dialect;
    private final Tap tap;
    private final NpdbReader reader;
    private final Exchange exchange;
    private final Map<Failure, FailureReason> reasons;
    private final TrafficStats stats;
    private final ProcessingTimes times = new ProcessingTimes();
    private final MessageReport report = new MessageReport(this);
    private final RateLimiter rates = new RateLimiter(System.nanoTime());

    /** No request comes from it, so its allowance can be that of the refusals. */
    private final Source nowhere = new Source();

    private Answering answering;
    private Responder responder;
    private Resolver resolver;
    private long now;
    private int inBatch;
    private long received;

    Worker(Dialect dialect, Answering answering, Core core, boolean onStream) {
        this.dialect = dialect;
        this.answering = answering;
        tap = core.tap();
        reader = core.npdb().newReader();
        exchange = new Exchange(dialect, onStream);
        reasons = Failure.reasons(dialect);
        stats = new TrafficStats(dialect.operations(), List.copyOf(reasons.values()), System::currentTimeMillis);
        stats.use(answering.numbers());
        responder = answering.responders().get();
        resolver = new Resolver(answering.numbers(), reader);
    }

    /** From any thread. The next batch follows it. */
    void use(Answering next) {
        Responder nextResponder = next.responders().get();
        Resolver nextResolver = new Resolver(next.numbers(), reader);
        synchronized (this) {
            answering = next;
            responder = nextResponder;
            resolver = nextResolver;
            stats.use(next.numbers());
        }
    }

    synchronized Status status() {
        return Status.take(stats, times, List.of(), List.of());
    }

    synchronized long received() {
        return received;
    }

    Exchange exchange() {
        return exchange;
    }

    void beginBatch(Phase phase) {
        now = System.nanoTime();
        inBatch = 0;
        reader.enter();
        exchange.use(resolver, phase);
    }

    /** When the batch began, in nanoseconds. */
    long batchTime() {
        return now;
    }

    void endBatch() {
        reader.exit();
        times.add(System.nanoTime() - now, inBatch);
        received += inBatch;
    }

    int frame(byte[] stream, int from, int to) {
        return responder.frame(stream, from, to);
    }

    /** Leaves any reply in the exchange, whose source must be set. A request that is not whole was too large. */
    void handle(byte[] array, int from, int to, boolean whole) {
        int group = answering.clients().find(exchange.source());
        exchange.begin(array, from, to, group);
        if (group == Clients.NOT_LISTED) {
            exchange.fail(Failure.NOT_LISTED);
            exchange.endStream();
        } else if (rates.admits(
                exchange.source(), answering.clients().group(group).maxRate(), now)) {
            respond(whole);
        } else {
            exchange.fail(Failure.OVER_RATE);
            if (exchange.isOnStream() || rates.admits(nowhere, MAX_REFUSALS, now)) {
                respond(whole);
            }
        }
        inBatch++;
        count(1);
    }

    private void respond(boolean whole) {
        if (!whole) {
            exchange.fail(Failure.TOO_LARGE);
            exchange.endStream();
        }
        try {
            responder.respond(exchange);
        } catch (RuntimeException e) {
            exchange.reply().cut(0);
            exchange.fail(Failure.INTERNAL_ERROR);
            Faults.report(e);
        }
    }

    /** Counts the end of a connection, which is a failure but no message. */
    synchronized void countClosed(Source source, Failure why) {
        exchange.source().set(source);
        exchange.begin(exchange.request(), 0, 0, Clients.NOT_LISTED);
        exchange.fail(why);
        count(0);
    }

    private void count(int messages) {
        Failure failure = exchange.failure();
        report.resolved(exchange.operation(), exchange.number(), exchange.found())
                .ended(exchange.outcome(), failure == null ? null : reasons.get(failure), messages);
        stats.record(report, tap.events());
        if (tap.isListening() && messages > 0) {
            tap.see(report);
        }
    }

    @Override
    public void readSender(Parties parties) {
        parties.begin(Parties.NO_POINT_CODE, dialect.name());
        exchange.source().appendTo(parties.calling());
    }

    @Override
    public TraceEvent traceEvent(String time) {
        Resolution found = exchange.found();
        Reply reply = exchange.reply();
        return new TraceEvent(
                time,
                dialect.operations().get(exchange.operation())
                        + (exchange.number() == Msisdn.NONE ? "" : " for " + Msisdn.toString(exchange.number()))
                        + (found == null ? "" : " (" + found.numberClass().label() + ")")
                        + " from " + exchange.source() + " on " + (exchange.isOnStream() ? "TCP " : "UDP ")
                        + exchange.fate(dialect),
                HexFormat.of().formatHex(exchange.request(), exchange.start(), exchange.end()),
                reply.length() == 0 ? null : HexFormat.of().formatHex(reply.toArray()),
                dialect.name());
    }

    /** Once its thread has ended. */
    void close() {
        reader.close();
    }
}
