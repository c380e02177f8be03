package mnpsrf.app.routing;

import mnpsrf.config.relay.Destination;
import mnpsrf.sigtran.Digits;
import org.jspecify.annotations.Nullable;

/** One of our HLRs. */
public record Hlr(String name, Digits globalTitle, @Nullable String mate, Destination destination) {}
