package mnpsrf.node.exchange;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.Map;
import java.util.Set;
import mnpsrf.config.node.NodeConfig.Partner;
import mnpsrf.node.context.Context;
import mnpsrf.node.context.Setup;
import mnpsrf.node.http.Failures;
import mnpsrf.node.http.HttpConnection;
import mnpsrf.node.http.Reply;
import mnpsrf.node.message.Document;
import mnpsrf.node.message.Header;
import mnpsrf.node.message.InvalidMessageException;
import mnpsrf.node.message.ReturnCode;
import mnpsrf.node.pki.Envelope;
import mnpsrf.node.pki.Signer;
import mnpsrf.node.pki.Tls.Offer;
import mnpsrf.node.pki.Trust.Trusted;
import mnpsrf.node.store.Evidence.Exchange;

/** Takes one message to one partner, and brings back its acknowledgment. For one thread. */
final class Courier implements AutoCloseable {
    record Receipt(ReturnCode code, Exchange exchange) {}

    final Setup setup;

    private final Context node;
    private final Partner partner;
    private final HttpConnection connection;
    private Offer offer = Offer.ANY;

    Courier(Context node, Setup setup, Partner partner) {
        this.node = node;
        this.setup = setup;
        this.partner = partner;
        connection = new HttpConnection(
                        node.loops,
                        node.clock,
                        partner.url(),
                        () -> setup.credentials().clientEngine(partner, offer),
                        setup.config().limits().messageBytes())
                .through(partner.direct() ? null : setup.proxy());
    }

    /** Throws unless an acknowledgment that counts arrives by the deadline. */
    Receipt deliver(Header header, byte[] xml, long deadline) throws IOException, InterruptedException {
        Signer signer = setup.credentials().signer(header.sendingParty(), partner.legacy());
        // The queue waits for the renewal. Until then each attempt would get 004.
        signer.requireInDate(node.clock.now());
        try {
            connect(deadline);
            byte[] signed = signer.sign(xml);
            Reply reply = connection.send("POST", Map.of("Content-Type", Envelope.CONTENT_TYPE), signed, deadline);
            if (reply.status() != 200) {
                throw new IOException("it answered HTTP " + reply.status());
            }
            ReturnCode code = acknowledgment(header, Envelope.open(reply.body()));
            return new Receipt(code, new Exchange(code.code, node.clock.now(), signed, reply.body()));
        } catch (GeneralSecurityException | InvalidMessageException e) {
            connection.close();
            throw new IOException("its answer does not count: " + Failures.describe(e));
        }
    }

    /** The certificate is checked even if there was no handshake, since a connection or a session can outlive it. */
    private void connect(long deadline) throws IOException, InterruptedException, GeneralSecurityException {
        try {
            setup.credentials().checkServer(partner, connection.connect(deadline));
        } catch (HttpConnection.HandshakeException e) {
            if (!partner.legacy()) {
                throw e;
            }
            // Some servers of 2009 give up at a hello that offers anything newer.
            offer = offer == Offer.ANY ? Offer.ONLY_2009 : Offer.ANY;
            try {
                setup.credentials().checkServer(partner, connection.connect(deadline));
            } catch (HttpConnection.HandshakeException again) {
                offer = Offer.ANY;
                throw new IOException(e.getMessage() + "; with other versions, " + again.getMessage());
            }
        }
    }

    private ReturnCode acknowledgment(Header sent, Envelope envelope)
            throws GeneralSecurityException, InvalidMessageException {
        Trusted signer = setup.credentials().signerOf(envelope, partner.legacy());
        if (!partner.subjects().contains(signer.subject())) {
            throw new InvalidMessageException(
                    "it is signed by " + signer.name() + ", which is not the registered name");
        }
        Document answer = new Document(envelope.content());
        ReturnCode code = answer.returnCode();
        Header header = answer.header();
        if (!header.requestId().equals(sent.requestId())
                || !header.timeStamp().equals(sent.timeStamp())
                || !header.sendingParty().equals(partner.partyId())
                || !Set.of(sent.sendingParty(), Header.NO_PARTY).contains(header.destinationParty())) {
            throw new InvalidMessageException("its header does not match our message (the code is " + code.code + ")");
        }
        node.signers.put(partner.partyId(), signer.chain().get(0));
        return code;
    }

    @Override
    public void close() {
        connection.close();
    }
}
