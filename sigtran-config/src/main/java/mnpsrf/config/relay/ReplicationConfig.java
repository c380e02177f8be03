package mnpsrf.config.relay;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The Kafka topic that relays share. Brokers' names are looked up when they are used.
 *
 * @param propertiesFile holds the clients' settings, so that their secrets stay out of this file and its messages
 */
public record ReplicationConfig(
        @Nullable String name,
        List<String> bootstrapServers,
        String topic,
        @Nullable Path propertiesFile) {}
