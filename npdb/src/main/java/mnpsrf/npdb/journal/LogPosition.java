package mnpsrf.npdb.journal;

import java.util.UUID;

/**
 * How far a replica has come in the shared log. It is stored in the same transaction as the effect. But for the last
 * member, every replica has the same at the same offset.
 *
 * @param topic Kafka's id of the topic, which a recreated topic does not keep
 * @param lineage names the seed that the records descend from
 * @param next the offset to apply next
 * @param fingerprint of the record before that, to notice a log that was cut and has grown again
 * @param time of that record
 * @param changed the offset of the last write or seed
 * @param swapped the offset of the last import, large delta or rollback
 * @param floor no parcel that begins before this offset counts, since the log may be cut here
 * @param bytes in the log since the last checkpoint
 * @param wasCurrent whether this replica has ever caught up
 */
public record LogPosition(
        String topic,
        UUID lineage,
        long next,
        long fingerprint,
        long time,
        long changed,
        long swapped,
        long floor,
        long bytes,
        boolean wasCurrent) {
    /** Of an NPDB that follows no log. */
    public static final LogPosition NONE = new LogPosition("", new UUID(0, 0), 0, 0, 0, 0, 0, 0, 0, false);

    public boolean isNone() {
        return topic.isEmpty();
    }

    public LogPosition withWasCurrent(boolean value) {
        return new LogPosition(topic, lineage, next, fingerprint, time, changed, swapped, floor, bytes, value);
    }

    int checksum() {
        return new Checksum()
                .add(topic)
                .add(lineage.toString())
                .add(next)
                .add(fingerprint)
                .add(time)
                .add(changed)
                .add(swapped)
                .add(floor)
                .add(bytes)
                .add(wasCurrent ? 1 : 0)
                .value();
    }
}
