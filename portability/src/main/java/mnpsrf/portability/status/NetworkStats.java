package mnpsrf.portability.status;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLongArray;
import mnpsrf.portability.Country;
import mnpsrf.portability.NumberPlan;

/**
 * Counts the messages that were looked up, by country and by the network of ours that serves the number. Other networks
 * share one count in each country, so that there are few series however many there are. One thread counts, and any may read: with many networks, a list of them all would hold the counting thread up.
 */
public final class NetworkStats {
    private static final List<Outcome> OUTCOMES = List.of(Outcome.values());

    private record Key(String country, String network) {}

    private final Map<Key, AtomicLongArray> counts =
            new ConcurrentSkipListMap<>(Comparator.comparing(Key::country).thenComparing(Key::network));

    /** By a network's index. */
    private AtomicLongArray[] cells = new AtomicLongArray[0];

    void use(NumberPlan plan) {
        cells = plan.networks().stream()
                .map(network -> cell(network.country(), network.isOurs() ? network.name() : ""))
                .toArray(AtomicLongArray[]::new);
    }

    private AtomicLongArray cell(Country country, String network) {
        return counts.computeIfAbsent(new Key(country.name(), network), key -> new AtomicLongArray(OUTCOMES.size()));
    }

    void record(int network, int outcome, int messages) {
        if (network >= 0 && network < cells.length) {
            cells[network].setOpaque(outcome, cells[network].getPlain(outcome) + messages);
        }
    }

    /** How many messages for a country's numbers ended in some way. The network is "" where it is not one of ours. */
    public record Count(String country, String network, Outcome outcome, long count) {}

    /** Those that are not zero. */
    List<Count> counts() {
        List<Count> all = new ArrayList<>();
        counts.forEach((key, cell) -> OUTCOMES.stream()
                .filter(outcome -> cell.get(outcome.ordinal()) > 0)
                .forEach(
                        outcome -> all.add(new Count(key.country, key.network, outcome, cell.get(outcome.ordinal())))));
        return all;
    }
}
