package mnpsrf.npdb.journal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import mnpsrf.npdb.change.Receipt;

/** What is kept under an idempotency key. The digest stands for the batch's changes. */
public record KeyedReceipt(String key, long timeMillis, String digest, List<Receipt.Result> results) {
    /** The places are stored. */
    private static final List<Receipt.Outcome> OUTCOMES =
            List.of(Receipt.Outcome.APPLIED, Receipt.Outcome.SCHEDULED, Receipt.Outcome.OUTDATED);

    private static final int RESULT_BYTES = 1 + Long.BYTES;

    byte[] encodeResults() {
        ByteBuffer out = ByteBuffer.allocate(results.size() * RESULT_BYTES);
        results.forEach(
                result -> out.put((byte) OUTCOMES.indexOf(result.outcome())).putLong(result.position()));
        return out.array();
    }

    static List<Receipt.Result> decodeResults(byte[] bytes) {
        List<Receipt.Result> results = new ArrayList<>();
        for (ByteBuffer in = ByteBuffer.wrap(bytes); in.hasRemaining(); ) {
            results.add(new Receipt.Result(OUTCOMES.get(in.get()), in.getLong()));
        }
        return List.copyOf(results);
    }

    static int checksum(String key, long timeMillis, String digest, byte[] results) {
        return new Checksum().add(key).add(timeMillis).add(digest).add(results).value();
    }
}
