package mnpsrf.npdb.change;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Changes that are stored, and shown to readers, all together or not at all. They apply in order.
 *
 * @param key makes a retry safe: the same key with the same changes gets the first receipt, and with others a conflict.
 *     The changes' sources are not compared.
 */
public record Batch(List<Change> changes, @Nullable String key) {
    public Batch {
        changes = List.copyOf(changes);
    }

    public static Batch of(Change... changes) {
        return new Batch(List.of(changes), null);
    }
}
