package mnpsrf.sigtran.link;

import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.sccp.Unitdata;

/** A request to send one SCCP message. Its owner fills it afresh for each. */
public final class Transfer {
    public static final int NO_SENDER = -1;

    /** The link sets the OPC, and the network indicator if it has one. */
    public final RoutingLabel label = new RoutingLabel();

    public Unitdata message = new Unitdata();

    /** Whether it arrived longer than a narrowband link allows, which shows that the network carries such messages. */
    public boolean broadband;

    /** Whether it is among the first to be refused under congestion. */
    public boolean sheddable;

    /** A note of the user's, which comes back with the message if that is queued and then never sent. */
    public int sender = NO_SENDER;
}
