package mnpsrf.node.exchange;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import mnpsrf.config.node.NodeConfig.Partner;
import mnpsrf.config.node.NodeConfig.Timers;
import mnpsrf.node.context.Context;
import mnpsrf.node.context.Setup;
import mnpsrf.node.exchange.Courier.Receipt;
import mnpsrf.node.http.Failures;
import mnpsrf.node.message.Document;
import mnpsrf.node.message.Header;
import mnpsrf.node.message.NodeMessages;
import mnpsrf.node.message.ReturnCode;
import mnpsrf.node.status.Alarms.Kind;
import mnpsrf.node.status.Counters.Counter;
import mnpsrf.node.status.Worker;
import mnpsrf.node.store.Partners;
import mnpsrf.node.store.Partners.Status;
import mnpsrf.node.store.Sql;
import mnpsrf.node.store.Stored;
import org.jspecify.annotations.Nullable;

/**
 * All sending to one partner (G573.2, 5.3), on a thread of its own, so that it delays no other.
 *
 * <pre>
 * porting message   while Ready and not held; one at a time, in order
 * NodeReady         at start, each heartbeat, on resuming, and when a silent partner is back; never while paused
 * NodeInactive      in its place while paused, until one is acknowledged
 *                   (each of these two comes from every id that the partner knows us by)
 * no ACK            again, timeout-to-retry after the attempt began; after max-retry of those, Inactive
 * 004 or 005        again, timeout-to-retry later, for as long as it takes; the queue waits
 * 003               set aside; but the third in a row brings the others back, and the queue waits at the first
 * </pre>
 */
final class Sender implements AutoCloseable {
    /** The attempts at one message. */
    private static final class Attempts {
        int failed;
        long due = Long.MIN_VALUE;

        void reset() {
            failed = 0;
            due = Long.MIN_VALUE;
        }
    }

    /** So many answers of 003 in a row are hardly the fault of each message. */
    private static final int GENERAL_FAULT = 3;

    private static final long NONE = 0;

    private final Context node;
    private final String party;
    private final Stamps stamps;
    private final Worker worker;
    private final AtomicBoolean heard = new AtomicBoolean();
    private final AtomicBoolean mustAnnounce = new AtomicBoolean(true);

    private final Attempts ofNotice = new Attempts();
    private final Attempts ofHead = new Attempts();
    /** The NodeReady or NodeInactive that each of our ids has yet to send. */
    private final Map<String, Header> notices = new LinkedHashMap<>();
    /** Our ids whose NodeInactive the partner has acknowledged. */
    private final Set<String> pauseAcknowledged = new HashSet<>();

    private List<String> ourPartyIds = List.of();
    private @Nullable Courier courier;
    private long head;
    private long lastHeartbeat;
    private volatile @Nullable String lastFailure;
    private volatile @Nullable Instant lastAcknowledged;

    Sender(Context node, String party, Stamps stamps) {
        this.node = node;
        this.party = party;
        this.stamps = stamps;
        worker = new Worker("partner-" + party, node.clock, this::step);
    }

    void start() {
        worker.start();
    }

    void wake() {
        worker.wake();
    }

    /** There is reason to think that an attempt would now succeed. */
    void tryAfresh(boolean announce) {
        heard.set(true);
        if (announce) {
            mustAnnounce.set(true);
        }
        wake();
    }

    Senders.Contact contact() {
        return new Senders.Contact(lastAcknowledged, lastFailure);
    }

    private long step() throws IOException, InterruptedException {
        Setup setup = node.setup();
        Partner partner = setup.config().partners().get(party);
        if (partner == null) {
            return Long.MAX_VALUE;
        }
        if (heard.getAndSet(false)) {
            ofNotice.reset();
            ofHead.reset();
        }
        boolean announce = mustAnnounce.getAndSet(false) || !ourPartyIds.equals(partner.ourPartyIds());
        ourPartyIds = partner.ourPartyIds();
        Partners.Entry entry = node.database.read(sql -> sql.partners().get(party));
        long now = node.clock.ticks();
        long interval = setup.config().timers().heartbeatInterval().toMillis();
        if (announce || now - lastHeartbeat >= interval) {
            if (announce) {
                pauseAcknowledged.clear();
            }
            lastHeartbeat = now - interval; // Still due, should the store fail.
            notices.keySet().retainAll(ourPartyIds);
            for (String own : ourPartyIds) {
                prepareNotice(own, partner, entry.paused());
            }
            lastHeartbeat = now;
        }
        long due = lastHeartbeat + interval;
        if (!notices.isEmpty() && now >= ofNotice.due) {
            sendNotice(setup, partner, notices.values().iterator().next());
            due = now;
        } else if (!notices.isEmpty()) {
            due = Math.min(due, ofNotice.due);
        }
        // Straight after a notice, so that heartbeats cannot starve the queue. But the notice may have taken long.
        entry = due == now ? node.database.read(sql -> sql.partners().get(party)) : entry;
        return entry.status() == Status.READY && !entry.held() ? Math.min(due, sendHead(setup, partner)) : due;
    }

    /** One that is still being retried keeps its identity and its count. */
    private void prepareNotice(String own, Partner partner, boolean paused) throws IOException {
        String type = paused ? "NI" : "NR";
        Header notice = notices.get(own);
        if ((notice != null && notice.messageType().equals(type)) || (paused && pauseAcknowledged.contains(own))) {
            return;
        }
        Stamps.Stamp stamp = node.database.write(sql -> stamps.next(sql, own, partner.timeZone()));
        notices.put(own, new Header(type, stamp.requestId(), own, party, stamp.timeStamp()));
        // The attempts are those of the first.
        if (notices.keySet().iterator().next().equals(own)) {
            ofNotice.reset();
        }
    }

    private void sendNotice(Setup setup, Partner partner, Header header) throws IOException, InterruptedException {
        Optional<ReturnCode> code = attempt(setup, partner, header, NodeMessages.status(header), ofNotice)
                .map(Receipt::code);
        if (code.isPresent()) {
            notices.remove(header.sendingParty());
            if (header.messageType().equals("NI") && code.get().delivered()) {
                pauseAcknowledged.add(header.sendingParty());
            }
            if (!code.get().delivered()) {
                node.alarms.event(
                        Kind.MESSAGE_REJECTED,
                        party,
                        party + " answered our " + header.messageType()
                                + (ourPartyIds.size() > 1 ? " from " + header.sendingParty() : "") + " with "
                                + words(code.get()));
            }
        } else if (exhausted(setup, ofNotice)) {
            notices.clear();
        }
    }

    /** Returns when there is more to do. */
    private long sendHead(Setup setup, Partner partner) throws IOException, InterruptedException {
        Stored message = node.database.read(sql -> sql.messages().head(party)).orElse(null);
        if (message == null) {
            return Long.MAX_VALUE;
        } else if (message.state() != Stored.State.QUEUED) {
            return node.clock.ticks();
        } else if (!partner.ourPartyIds().contains(message.header().sendingParty())) {
            // It would get 005, and hold the queue for our other ids.
            String why = "not sent, since the partner no longer knows us as "
                    + message.header().sendingParty();
            node.database.update(sql -> sql.messages().move(message, Stored.State.REJECTED, why));
            return node.clock.ticks();
        } else if (message.id() != head) {
            head = message.id();
            ofHead.reset();
        }
        if (node.clock.ticks() < ofHead.due) {
            return ofHead.due;
        }
        Receipt receipt =
                attempt(setup, partner, message.header(), message.xml(), ofHead).orElse(null);
        if (receipt == null) {
            return exhausted(setup, ofHead) ? node.clock.ticks() : ofHead.due;
        }
        long waiting = node.database.write(sql -> record(sql, message, receipt));
        if (waiting != NONE) {
            head = waiting;
            ofHead.due = node.clock.ticks()
                    + setup.config().timers().timeoutToRetry().toMillis();
        }
        return node.clock.ticks();
    }

    /** Returns the message at which the queue now waits, if any. An operator may have changed the one that was under way. */
    private long record(Sql sql, Stored sent, Receipt receipt) throws SQLException {
        Stored now = sql.messages().byId(sent.id()).orElse(null);
        if (now == null) {
            return NONE;
        }
        sql.evidence().keep(sent.id(), receipt.exchange());
        ReturnCode code = receipt.code();
        boolean corrected = !Arrays.equals(now.xml(), sent.xml());
        if (code.delivered() && corrected) {
            sql.messages().move(now, Stored.State.DELIVERED, words(code) + "; the correction came too late");
            sql.messages().correct(sent.id(), sent.header(), new Document(sent.xml()));
            node.alarms.event(
                    Kind.MESSAGE_REJECTED,
                    party,
                    party + " took message " + sent.id() + " before its correction, which needs a new TimeStamp");
        } else if (code.delivered()) {
            boolean discarded = now.state() == Stored.State.DISCARDED;
            sql.messages()
                    .move(now, Stored.State.DELIVERED, words(code) + (discarded ? "; the discard came too late" : ""));
        } else if (now.state() == Stored.State.QUEUED && !corrected) {
            boolean ours = code != ReturnCode.INVALID_XML;
            sql.messages().move(now, ours ? Stored.State.QUEUED : Stored.State.REJECTED, words(code));
            return ours ? now.id() : holdIfGeneral(sql, now.id());
        }
        return NONE;
    }

    /** Brings back what was set aside in a row, so that nothing overtakes it once the fault is mended. */
    private long holdIfGeneral(Sql sql, long rejected) throws SQLException {
        List<Long> inARow = sql.messages().refusedInARow(party, GENERAL_FAULT);
        if (inARow.size() < GENERAL_FAULT || !inARow.contains(rejected)) {
            return NONE;
        }
        for (long id : inARow) {
            Stored each = Outbox.find(sql, id);
            sql.messages().move(each, Stored.State.QUEUED, each.detail());
        }
        return inARow.get(0);
    }

    private Optional<Receipt> attempt(Setup setup, Partner partner, Header header, byte[] xml, Attempts attempts)
            throws InterruptedException {
        if (courier == null || !courier.setup.equals(setup)) {
            disconnect();
            courier = new Courier(node, setup, partner);
        }
        long deadline =
                node.clock.ticks() + setup.config().timers().timeoutToRetry().toMillis();
        try {
            Receipt receipt = courier.deliver(header, xml, deadline);
            // The partner is there, so what the notice has suffered no longer counts against it.
            ofNotice.failed = 0;
            attempts.reset();
            lastFailure = null;
            lastAcknowledged = node.clock.now();
            node.counters.add(Counter.SENT, party, receipt.code().code);
            return Optional.of(receipt);
        } catch (IOException e) {
            attempts.failed++;
            attempts.due = deadline;
            lastFailure = Failures.describe(e);
            node.counters.add(Counter.SENT, party, "none");
            return Optional.empty();
        }
    }

    /** After the last retry the partner is Inactive, unless its NodeReady came while that was under way. */
    private boolean exhausted(Setup setup, Attempts attempts) throws IOException {
        Timers timers = setup.config().timers();
        if (attempts.failed <= timers.maxRetry()) {
            return false;
        }
        node.database.update(sql -> {
            if (!heard.get() && sql.partners().get(party).status() == Status.READY) {
                sql.partners().setStatus(party, Status.SILENT);
            }
        });
        attempts.reset();
        return true;
    }

    private static String words(ReturnCode code) {
        return code.code + " " + code.description;
    }

    private void disconnect() {
        if (courier != null) {
            courier.close();
        }
    }

    @Override
    public void close() {
        worker.close();
        disconnect();
    }
}
