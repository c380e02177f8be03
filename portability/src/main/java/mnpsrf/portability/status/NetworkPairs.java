package mnpsrf.portability.status;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;

/**
 * Counts messages by the network that sent them and the one that serves their number. A pair keeps its count for good,
 * so once the table is full, new pairs share the one from other to other. One thread counts, and any may read.
 */
public final class NetworkPairs {
    public static final int MAX_PAIRS = 1_000;

    /** A power of two, and twice the pairs, so that a search soon meets a free slot. */
    private static final int SLOTS = 2_048;

    public record PairCount(String from, String to, long count) {}

    private final String[] senders = new String[MAX_PAIRS];
    private final String[] servers = new String[MAX_PAIRS];
    private final AtomicLongArray counts = new AtomicLongArray(MAX_PAIRS);

    /** A hash table from the indexes of two networks to their pair. A key of 0 is a free slot. */
    private final long[] keys = new long[SLOTS];

    private final short[] pairs = new short[SLOTS];
    private Vocabulary names = new Vocabulary(List.of(), List.of());

    /** Written after the names of a new pair, and so publishes them. */
    private volatile int size;

    NetworkPairs() {
        place(MessageReport.OTHER_NETWORK, MessageReport.OTHER_NETWORK, add(Vocabulary.OTHER, Vocabulary.OTHER));
    }

    /** The pairs go by their names, since a reload may give a network another index. */
    void use(Vocabulary next) {
        names = next;
        Map<String, Integer> indexes = new HashMap<>();
        for (int i = next.networks().size() - 1; i >= MessageReport.ABROAD; i--) {
            indexes.put(next.network(i), i);
        }
        Arrays.fill(keys, 0);
        for (int pair = 0; pair < size; pair++) {
            Integer from = indexes.get(senders[pair]);
            Integer to = indexes.get(servers[pair]);
            if (from != null && to != null) {
                place(from, to, pair);
            }
        }
    }

    void record(int from, int to, int messages) {
        int slot = slot(key(from, to));
        int pair = 0;
        if (keys[slot] != 0) {
            pair = pairs[slot];
        } else if (size < MAX_PAIRS) {
            pair = add(names.network(from), names.network(to));
            place(from, to, pair);
        }
        counts.setOpaque(pair, counts.getPlain(pair) + messages);
    }

    private int add(String from, String to) {
        int pair = size;
        senders[pair] = from;
        servers[pair] = to;
        size = pair + 1;
        return pair;
    }

    private void place(int from, int to, int pair) {
        int slot = slot(key(from, to));
        keys[slot] = key(from, to);
        pairs[slot] = (short) pair;
    }

    private static long key(int from, int to) {
        return (long) (from - MessageReport.ABROAD + 1) << Integer.SIZE | (to - MessageReport.ABROAD);
    }

    /** The key's slot, or the free one where it belongs. */
    private int slot(long key) {
        int slot = (int) ((key * 0x9E37_79B9_7F4A_7C15L) >>> 48) & (SLOTS - 1);
        while (keys[slot] != 0 && keys[slot] != key) {
            slot = (slot + 1) & (SLOTS - 1);
        }
        return slot;
    }

    /** Those that are not zero. */
    List<PairCount> counts() {
        return IntStream.range(0, size)
                .mapToObj(pair -> new PairCount(senders[pair], servers[pair], counts.get(pair)))
                .filter(each -> each.count > 0)
                .toList();
    }
}
