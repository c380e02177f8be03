package mnpsrf.config.relay;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The links that reach some point codes, and the origin of what those point codes send. */
public record RouteConfig(
        List<Integer> pointCodes,
        List<String> via,
        @Nullable Origin origin) {}
