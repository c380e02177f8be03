package mnpsrf.app.routing;

import mnpsrf.config.relay.Destination;
import mnpsrf.sigtran.Digits;

/** One of our HLRs. */
public record Hlr(String name, Digits globalTitle, Destination destination) {}
