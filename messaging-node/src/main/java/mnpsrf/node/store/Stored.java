package mnpsrf.node.store;

import java.time.Instant;
import java.util.Locale;
import mnpsrf.node.message.Header;
import org.jspecify.annotations.Nullable;

/** A message in the store. The digest is of what the application submitted, before the header was completed. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Stored(
        long id,
        Header header,
        Instant stored,
        State state,
        @Nullable String detail,
        @Nullable String digest,
        @Nullable String submittedBy,
        String encoding,
        byte[] xml) {

    public enum State {
        /** A partner's porting message. */
        RECEIVED,
        /** A partner's NodeReady or NodeInactive, kept to recognise its copies. */
        NOTED,
        QUEUED,
        DELIVERED,
        REJECTED,
        DISCARDED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Whether it is ours and the partner surely lacks it, so that it may get other content under the same identity. */
    public boolean wasRefused() {
        return detail != null && (state == State.REJECTED || state == State.QUEUED || state == State.DISCARDED);
    }
}
