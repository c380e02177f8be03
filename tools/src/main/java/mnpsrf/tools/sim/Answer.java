package mnpsrf.tools.sim;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How a dialogue ended, in plain words. The details keep their order. */
public record Answer(Kind kind, Map<String, String> details) {
    public enum Kind {
        RESULT,
        ERROR,
        REJECT,
        ABORT,
        RETURNED
    }

    static Answer of(Kind kind) {
        return new Answer(kind, Map.of());
    }

    /** With one more detail, unless it is absent. */
    Answer and(String name, @Nullable Object value) {
        if (value == null) {
            return this;
        }
        Map<String, String> more = new LinkedHashMap<>(details);
        more.put(name, value.toString());
        return new Answer(kind, Collections.unmodifiableMap(more));
    }

    @Override
    public String toString() {
        return details.isEmpty()
                ? "acknowledged"
                : details.entrySet().stream()
                        .map(detail -> detail.getKey() + " " + detail.getValue())
                        .collect(Collectors.joining(", "));
    }
}
