package mnpsrf.config.relay;

import java.util.List;

/** Nodes that are known by the prefix of their calling title, or by their point code. */
public record Senders(List<String> titlePrefixes, List<Integer> pointCodes) {
    public boolean isEmpty() {
        return titlePrefixes.isEmpty() && pointCodes.isEmpty();
    }
}
