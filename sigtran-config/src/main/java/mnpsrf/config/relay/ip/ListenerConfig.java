package mnpsrf.config.relay.ip;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;

/**
 * What every front end that answers on UDP and TCP has.
 *
 * @param clients at least one group
 * @param drainTime how long it goes on answering after the relay has said that it stops
 */
public record ListenerConfig(
        List<InetSocketAddress> listen, List<ClientGroup> clients, Duration idleTimeout, Duration drainTime) {}
