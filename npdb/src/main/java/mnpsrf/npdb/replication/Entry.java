package mnpsrf.npdb.replication;

import java.util.UUID;
import mnpsrf.npdb.change.Command;

/**
 * A record as it was read.
 *
 * @param time Kafka's timestamp, which is the only clock that decides anything
 */
record Entry(long offset, long time, long fingerprint, int bytes, UUID id, UUID lineage, Message message) {
    /** Whether a seed that was made without knowing of this record is void. */
    boolean isWriteOrSeed() {
        return message instanceof Message.Large
                || message instanceof Message.Seed
                || (message instanceof Message.Write write && !(write.command() instanceof Command.Tick));
    }
}
