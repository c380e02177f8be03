package mnpsrf.npdb.journal;

import java.util.Collection;
import java.util.List;
import mnpsrf.npdb.change.Event;

/**
 * One transaction. Its {@link Event.Kind#SCHEDULED} events also begin to wait.
 *
 * @param unscheduled the ids of changes that wait no longer
 */
public record Commit(Head head, List<Event> events, Collection<Long> unscheduled, Collection<KeyedReceipt> receipts) {}
