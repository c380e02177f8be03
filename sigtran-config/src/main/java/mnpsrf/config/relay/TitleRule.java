package mnpsrf.config.relay;

import org.jspecify.annotations.Nullable;

/** Addresses of nodes: where they are routed, their origin as senders, or both. */
public record TitleRule(
        String prefix,
        @Nullable Destination destination,
        @Nullable Origin origin) {}
