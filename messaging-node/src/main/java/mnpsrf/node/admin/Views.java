package mnpsrf.node.admin;

import java.io.IOException;
import java.nio.charset.Charset;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import mnpsrf.config.node.NodeConfig;
import mnpsrf.node.context.Context;
import mnpsrf.node.exchange.Outbox;
import mnpsrf.node.exchange.Senders;
import mnpsrf.node.store.Changes;
import mnpsrf.node.store.Database;
import mnpsrf.node.store.Partners.Status;
import mnpsrf.node.store.Sql;
import mnpsrf.node.store.Stored;
import org.jspecify.annotations.Nullable;

/** Messages and partners as the API shows them. */
record Views(Context node, Senders senders) {
    private static final int MAX_PAGE_CHARACTERS = 4 << 20;

    record Message(
            long id,
            String messageType,
            String requestId,
            String sendingParty,
            String destinationParty,
            String timeStamp,
            String stored,
            @Nullable String submittedBy,
            String state,
            @Nullable String detail,
            @Nullable String npdb,
            @Nullable String npdbDetail,
            String xml) {}

    record Page(List<Message> messages, long cursor) {}

    /** The last two are PKCS#7 in base64. */
    record Exchange(String code, String time, String message, String acknowledgment) {}

    record Partner(
            String partyId,
            String status,
            @Nullable String reason,
            boolean paused,
            boolean held,
            long queued,
            String profile,
            @Nullable String lastAcknowledged,
            @Nullable String lastFailure) {}

    Message message(long id) throws IOException {
        return node.database.read(sql -> message(sql, Outbox.find(sql, id)));
    }

    List<Exchange> evidence(long id) throws IOException {
        Base64.Encoder base64 = Base64.getEncoder();
        return node.database.read(sql -> sql.evidence().of(Outbox.find(sql, id).id())).stream()
                .map(each -> new Exchange(
                        each.code(),
                        each.time().toString(),
                        base64.encodeToString(each.message()),
                        base64.encodeToString(each.acknowledgment())))
                .toList();
    }

    /** One read for each message, so that a long page does not hold up the senders. */
    Page page(long after, Database.Work<List<Long>> ids) throws IOException {
        List<Message> messages = new ArrayList<>();
        long cursor = after;
        long characters = 0;
        for (long id : node.database.read(ids)) {
            cursor = id;
            Message message = node.database.read(sql -> unlessPruned(sql, id)).orElse(null);
            if (message == null) {
                continue;
            }
            messages.add(message);
            characters += message.xml.length();
            if (characters > MAX_PAGE_CHARACTERS) {
                break;
            }
        }
        return new Page(messages, cursor);
    }

    private static Optional<Message> unlessPruned(Sql sql, long id) throws SQLException {
        Optional<Stored> stored = sql.messages().byId(id);
        return stored.isEmpty() ? Optional.empty() : Optional.of(message(sql, stored.get()));
    }

    private static Message message(Sql sql, Stored stored) throws SQLException {
        long id = stored.id();
        Changes.StoredChange change = sql.changes().latestOf(id).orElse(null);
        return new Message(
                id,
                stored.header().messageType(),
                stored.header().requestId(),
                stored.header().sendingParty(),
                stored.header().destinationParty(),
                stored.header().timeStamp(),
                stored.stored().toString(),
                stored.submittedBy(),
                stored.state().label(),
                stored.detail(),
                change == null ? null : change.state(),
                change == null ? null : change.detail(),
                new String(stored.xml(), Charset.forName(stored.encoding())).replaceFirst("^\uFEFF", ""));
    }

    List<Partner> partners() throws IOException {
        List<Partner> partners = new ArrayList<>();
        for (NodeConfig.Partner partner : node.config().partners().values()) {
            partners.add(partner(partner));
        }
        return partners;
    }

    Partner partner(NodeConfig.Partner partner) throws IOException {
        var entry = node.database.read(sql -> sql.partners().get(partner.partyId()));
        Senders.Contact contact = senders.contact(partner.partyId());
        String refusal = node.database
                .read(sql -> sql.messages().head(partner.partyId()))
                .filter(Stored::wasRefused)
                .map(head -> "the queue waits at message " + head.id() + ", which gets " + head.detail())
                .orElse(null);
        return new Partner(
                partner.partyId(),
                entry.status() == Status.READY ? "ready" : "inactive",
                switch (entry.status()) {
                    case READY -> null;
                    case INACTIVE -> "node-inactive";
                    case SILENT -> "no-acknowledgment";
                },
                entry.paused(),
                entry.held(),
                entry.queued(),
                partner.legacy() ? "g573-2009" : "modern",
                Objects.toString(contact.lastAcknowledged(), null),
                contact.lastFailure() != null ? contact.lastFailure() : refusal);
    }
}
