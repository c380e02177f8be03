package mnpsrf.sigtran.link;

import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.m3ua.RoutingLabel;

/** The layer above the links. It is called on the I/O thread. */
public interface MtpUser {
    /** A message arrived. The label and the payload are valid only during the call. */
    void onTransfer(Association from, RoutingLabel label, Octets payload);

    /** Nothing more has arrived for now: the time to work through the batch and send. */
    void onBatchEnd();
}
