package mnpsrf.config.relay;

import java.util.List;

/** One of our HLRs. Exactly one has no ranges, and serves whatever the others do not. */
public record HlrConfig(String name, String globalTitle, List<String> ranges, Destination destination) {}
