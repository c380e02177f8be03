package mnpsrf.node.exchange;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLEngine;
import mnpsrf.config.node.NodeConfig.Limits;
import mnpsrf.config.node.NodeConfig.Partner;
import mnpsrf.node.context.Context;
import mnpsrf.node.context.Setup;
import mnpsrf.node.http.Call;
import mnpsrf.node.http.Failures;
import mnpsrf.node.http.HttpListener;
import mnpsrf.node.http.Reply;
import mnpsrf.node.message.Document;
import mnpsrf.node.message.Header;
import mnpsrf.node.message.InvalidMessageException;
import mnpsrf.node.message.NodeMessages;
import mnpsrf.node.message.ReturnCode;
import mnpsrf.node.npdb.Applier;
import mnpsrf.node.npdb.Clocks;
import mnpsrf.node.npdb.Rules;
import mnpsrf.node.pki.Envelope;
import mnpsrf.node.pki.Revocations.StaleException;
import mnpsrf.node.pki.Trust.Trusted;
import mnpsrf.node.status.Alarms.Kind;
import mnpsrf.node.status.Counters.Counter;
import mnpsrf.node.store.Evidence.Exchange;
import mnpsrf.node.store.Partners.Status;
import mnpsrf.node.store.Sql;
import mnpsrf.node.store.Stored;
import org.jspecify.annotations.Nullable;

/** One listener's side of the protocol: checks a partner's message, stores it, and acknowledges it. */
public record Receiver(Context node, Senders senders, Applier applier, boolean legacyListener)
        implements HttpListener.Service {

    /** An accepted message comes with its exchange, whose acknowledgment is the one to send. */
    private record Verdict(
            ReturnCode code, String reason, @Nullable Exchange exchange) {
        Verdict(ReturnCode code, String reason) {
            this(code, reason, null);
        }
    }

    /** The status is the partner's before the message, if that has set it. */
    private record Kept(
            ReturnCode code, boolean changesNpdb, @Nullable Status before) {}

    @Override
    public Reply answer(Call call) {
        Setup setup = node.setup();
        try {
            // Again for each request, since a connection can outlive a certificate or a configuration.
            List<Partner> callers = setup.credentials().callers(call.peer(), legacyListener);
            if (!call.method().equals("POST")) {
                return error(405, "messages are posted");
            } else if (!call.headers().contains("Content-Length") && call.body().length == 0) {
                return error(411, "a message needs a Content-Length");
            }
            return acknowledge(setup, callers, call.body());
        } catch (CertificateException e) {
            refused(Failures.describe(e));
            return error(403, Failures.describe(e));
        } catch (IOException e) {
            node.alarms.event(Kind.STORE_FAILURE, "receiving", "a message was not taken: " + Failures.describe(e));
            return error(503, "the message could not be stored; send it again");
        }
    }

    private Reply acknowledge(Setup setup, List<Partner> callers, byte[] body) throws IOException, StaleException {
        Envelope envelope = null;
        Verdict verdict = new Verdict(ReturnCode.BAD_SIGNATURE, "");
        try {
            envelope = Envelope.open(body);
        } catch (GeneralSecurityException e) {
            verdict = new Verdict(ReturnCode.BAD_SIGNATURE, Failures.describe(e));
        }
        // Unsigned XML still has a header, by which its sender can match our refusal.
        Document message = new Document(envelope == null ? body : envelope.content());
        if (message.kind() == Document.Kind.ACKNOWLEDGMENT) {
            return new Reply(200, Envelope.CONTENT_TYPE, new byte[0]);
        }
        Header claimed = message.readableHeader();
        Partner sender = callers.stream()
                .filter(each -> each.partyId().equals(claimed.sendingParty()))
                .findFirst()
                .orElse(null);
        boolean legacy = sender == null ? callers.stream().allMatch(Partner::legacy) : sender.legacy();
        if (envelope != null) {
            verdict = judge(setup, envelope, message, sender, legacy);
        }
        Partner caller = sender == null ? callers.get(0) : sender;
        String partner = caller.partyId();
        node.counters.add(Counter.RECEIVED, partner, verdict.code.code);
        if (!verdict.code.delivered()) {
            node.alarms.event(
                    Kind.MESSAGE_REFUSED,
                    partner + verdict.code.code,
                    "we answered " + verdict.code.code + " to " + claimed.requestId() + " from " + partner + ": "
                            + verdict.reason);
        }
        return new Reply(
                200,
                Envelope.CONTENT_TYPE,
                verdict.exchange != null
                        ? verdict.exchange.acknowledgment()
                        : sign(setup, caller, claimed, verdict.code, legacy));
    }

    /** An acknowledgment from the party that was addressed, if the partner knows us by that id. */
    private static byte[] sign(Setup setup, Partner partner, Header received, ReturnCode code, boolean legacy)
            throws IOException {
        String own = partner.ourPartyIdFor(received.destinationParty());
        return setup.credentials().signer(own, legacy).sign(NodeMessages.acknowledgment(own, received, code));
    }

    /** The sender is null unless the SendingParty is a partner that this connection may speak for. */
    private Verdict judge(Setup setup, Envelope envelope, Document message, @Nullable Partner sender, boolean legacy)
            throws IOException, StaleException {
        try {
            Trusted signer = setup.credentials().signerOf(envelope, legacy);
            Header header = setup.validate(message);
            if (sender == null) {
                return new Verdict(
                        ReturnCode.WRONG_SIGNER,
                        "the SendingParty " + header.sendingParty() + " is not a partner with the TLS client's CN");
            } else if (!sender.subjects().contains(signer.subject())) {
                return new Verdict(ReturnCode.WRONG_SIGNER, "it has not registered the name " + signer.name());
            } else if (!sender.ourPartyIds().contains(header.destinationParty())) {
                return new Verdict(ReturnCode.INVALID_XML, "it is addressed to " + header.destinationParty());
            }
            node.signers.put(sender.partyId(), signer.chain().get(0));
            // Signed first, so that it is stored with the message and no other write waits for the signature.
            byte[] acknowledgment = sign(setup, sender, header, ReturnCode.ORIGINAL, legacy);
            return accept(
                    header,
                    message,
                    new Exchange(ReturnCode.ORIGINAL.code, node.clock.now(), envelope.encoded(), acknowledgment));
        } catch (StaleException e) {
            // With no acknowledgment the partner keeps its queue. With 004 it might set all of it aside.
            throw e;
        } catch (GeneralSecurityException e) {
            return new Verdict(ReturnCode.BAD_SIGNATURE, Failures.describe(e));
        } catch (InvalidMessageException e) {
            return new Verdict(ReturnCode.INVALID_XML, String.valueOf(e.getMessage()));
        }
    }

    private Verdict accept(Header header, Document message, Exchange exchange) throws IOException {
        Kept kept = node.database.write(sql -> keep(sql, header, message, exchange));
        if (kept.changesNpdb) {
            applier.wake();
        }
        if (kept.before != null) {
            senders.statusHeard(header.sendingParty(), kept.before == Status.SILENT);
        }
        return new Verdict(
                kept.code,
                kept.code.delivered()
                        ? ""
                        : "its TimeStamp is older than our retention, so it cannot be told from a duplicate",
                kept.code == ReturnCode.ORIGINAL ? exchange : null);
    }

    /** Writes take turns, so of two copies that arrive together the second finds the first. */
    private Kept keep(Sql sql, Header header, Document message, Exchange exchange) throws SQLException {
        Optional<Stored> first = sql.messages().byIdentity(header);
        String sender = header.sendingParty();
        if (first.isPresent()) {
            if (!Arrays.equals(first.get().xml(), message.bytes())) {
                node.alarms.event(
                        Kind.IDENTITY_REUSED,
                        sender,
                        sender + " sent other content under the identity of message "
                                + first.get().id() + ", and got 002",
                        new Rules(node).number(header, message));
            } else if (message.kind() == Document.Kind.NODE_READY) {
                // It missed our acknowledgment, and we may have given it up since.
                return new Kept(ReturnCode.DUPLICATE, false, setStatus(sql, sender, Status.READY));
            } else if (first.get().state() == Stored.State.NOTED
                    && sql.messages().isLastNoted(first.get())) {
                // A repeat of an older NodeReady may have come since.
                return new Kept(ReturnCode.DUPLICATE, false, setStatus(sql, sender, Status.INACTIVE));
            }
            return new Kept(ReturnCode.DUPLICATE, false, null);
        } else if (sql.retention().mayHavePruned(header)) {
            // 001 might deliver it twice, and 002 might lose it with no one told.
            return new Kept(ReturnCode.INVALID_XML, false, null);
        }
        Instant now = node.clock.now();
        if (message.kind() == Document.Kind.PORT_MESSAGE) {
            long id = sql.messages().add(header, message, Stored.State.RECEIVED, now);
            sql.evidence().keep(id, exchange);
            new Clocks(node).portHeard(sql, header, now);
            return new Kept(ReturnCode.ORIGINAL, new Rules(node).apply(sql, id, header, message, now), null);
        }
        sql.messages().add(header, message, Stored.State.NOTED, now);
        new Clocks(node).statusHeard(sql, header, now);
        return new Kept(
                ReturnCode.ORIGINAL,
                false,
                setStatus(sql, sender, message.kind() == Document.Kind.NODE_READY ? Status.READY : Status.INACTIVE));
    }

    /** Returns the one before. */
    private static Status setStatus(Sql sql, String party, Status status) throws SQLException {
        Status before = sql.partners().get(party).status();
        sql.partners().setStatus(party, status);
        return before;
    }

    @Override
    public Limits limits() {
        return node.config().limits();
    }

    @Override
    public SSLEngine newEngine() {
        return node.setup().credentials().serverEngine(legacyListener);
    }

    @Override
    public Reply error(int status, String reason) {
        return Reply.text(status, reason);
    }

    @Override
    public void refused(String reason) {
        node.alarms.event(Kind.CONNECTION_REFUSED, legacyListener ? "legacy-listen" : "listen", reason);
    }
}
