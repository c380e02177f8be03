package mnpsrf.app.routing;

import mnpsrf.config.relay.Origin;

/** What the decision needs to know of a message. It is reused from one message to the next. */
public final class Facts {
    /** Whether it is a sendRoutingInfo without or-Interrogation (GSM 03.66, 3.1). */
    public boolean callRelated;

    /** Whether its called address holds our routing number: another network has looked it up and found us. */
    public boolean carriesOurRoutingNumber;

    /** It is worked out only for a call-related message, since no other decision depends on it. */
    public Origin origin = Origin.OWN;
}
