package mnpsrf.portability.status;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Something that needs an operator. Times are ISO 8601, in UTC.
 *
 * @param count how often it happened since it was raised; 1 for a lasting condition
 */
public record Alarm(String kind, String summary, long count, String first, String last, List<Sample> samples) {

    static final int MAX_SAMPLES = 10;

    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public Severity severity() {
        return Severity.of(kind);
    }

    /** The same alarm as two threads have raised it. Their samples take turns, so that each shows. */
    Alarm plus(Alarm other) {
        Comparator<String> byTime = Comparator.comparing(Instant::parse);
        return new Alarm(
                kind,
                summary,
                count + other.count,
                Collections.min(List.of(first, other.first), byTime),
                Collections.max(List.of(last, other.last), byTime),
                IntStream.range(0, MAX_SAMPLES)
                        .boxed()
                        .flatMap(i -> Stream.of(samples, other.samples)
                                .filter(each -> i < each.size())
                                .map(each -> each.get(i)))
                        .distinct()
                        .limit(MAX_SAMPLES)
                        .toList());
    }
}
