package mnpsrf.portability.status;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A front end's counters and alarms at one moment, or the whole relay's. Any thread may read it. */
public record Status(
        List<TrafficStats.MessageCount> messages,
        List<NetworkStats> networks,
        List<NetworkPairs> pairs,
        List<TrafficStats.ReasonCount> reasons,
        List<Alarm> alarms,
        List<Meter> meters,
        List<FaultCount> faults,
        ProcessingTimes.Snapshot processingTimes,
        List<ListenerState> listeners) {

    /** How often something went wrong that is no message's fate, such as a lost connection. The detail is of the latest. */
    public record FaultCount(
            String what, long count, @Nullable String detail) {}

    /** Nothing but alarms. */
    public static Status of(List<Alarm> alarms) {
        return new Status(
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                alarms,
                List.of(),
                List.of(),
                new ProcessingTimes().snapshot(),
                List.of());
    }

    /** What remains of a thread that has ended. Its counts must go on being told, or the totals would fall. */
    public Status countsAlone() {
        return new Status(
                messages, networks, pairs, reasons, List.of(), List.of(), List.of(), processingTimes, List.of());
    }

    public Status with(List<Meter> moreMeters, List<FaultCount> moreFaults, List<ListenerState> moreListeners) {
        return new Status(
                messages,
                networks,
                pairs,
                reasons,
                alarms,
                both(meters, moreMeters),
                both(faults, moreFaults),
                processingTimes,
                both(listeners, moreListeners));
    }

    /** Call it on the thread that owns the counters. */
    public static Status take(
            TrafficStats traffic, ProcessingTimes times, List<Meter> meters, List<FaultCount> faults) {
        return new Status(
                traffic.messages(),
                List.of(traffic.networks()),
                List.of(traffic.pairs()),
                traffic.reasons(),
                traffic.alarms(),
                meters,
                faults,
                times.snapshot(),
                List.of());
    }

    /** As they are now, which may be later than the rest. */
    public List<NetworkStats.Count> lookups() {
        return merged(
                networks.stream().flatMap(each -> each.counts().stream()).toList(),
                each -> List.of(each.country(), each.network(), each.outcome()),
                (a, b) -> new NetworkStats.Count(a.country(), a.network(), a.outcome(), a.count() + b.count()));
    }

    /** Likewise, by the sending and the serving network. */
    public List<NetworkPairs.PairCount> betweenNetworks() {
        return merged(
                pairs.stream().flatMap(each -> each.counts().stream()).toList(),
                each -> List.of(each.from(), each.to()),
                (a, b) -> new NetworkPairs.PairCount(a.from(), a.to(), a.count() + b.count()));
    }

    /** What two threads count under one name becomes one count. The gravest alarms come first. */
    public Status plus(Status other) {
        return new Status(
                merged(
                        both(messages, other.messages),
                        each -> List.of(each.operation(), each.numberClass(), each.outcome()),
                        (a, b) -> new TrafficStats.MessageCount(
                                a.operation(), a.numberClass(), a.outcome(), a.count() + b.count())),
                both(networks, other.networks),
                both(pairs, other.pairs),
                merged(
                        both(reasons, other.reasons),
                        each -> each.reason().label(),
                        (a, b) -> new TrafficStats.ReasonCount(
                                a.reason(), a.count() + b.count(), b.latest().isEmpty() ? a.latest() : b.latest())),
                merged(both(alarms, other.alarms), each -> List.of(each.kind(), each.summary()), Alarm::plus).stream()
                        .sorted(Comparator.comparing(Alarm::severity))
                        .toList(),
                merged(
                        both(meters, other.meters),
                        Meter::name,
                        (a, b) -> new Meter(a.name(), a.help(), a.kind(), both(a.points(), b.points()))),
                both(faults, other.faults),
                processingTimes.plus(other.processingTimes),
                both(listeners, other.listeners));
    }

    private static <T> List<T> merged(List<T> all, Function<T, Object> key, BinaryOperator<T> sum) {
        return List.copyOf(all.stream()
                .collect(Collectors.toMap(key, each -> each, sum, LinkedHashMap::new))
                .values());
    }

    private static <T> List<T> both(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
