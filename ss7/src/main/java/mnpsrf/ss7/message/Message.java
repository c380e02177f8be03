package mnpsrf.ss7.message;

import mnpsrf.portability.status.Outcome;
import mnpsrf.sigtran.link.Transfer;

/**
 * One message on its way through the relay: what arrived, the verdict on it, and what leaves. The ring reuses each, and
 * one stage owns it at a time.
 */
public final class Message {
    private final Arrival arrival;
    private final Verdict verdict = new Verdict();
    private final Departure departure = new Departure();

    public Message() {
        arrival = new Arrival();
    }

    /** With room for exactly so many octets at first. */
    public Message(int capacity) {
        arrival = new Arrival(capacity);
    }

    public Arrival arrival() {
        return arrival;
    }

    public Verdict verdict() {
        return verdict;
    }

    public Departure departure() {
        return departure;
    }

    /** Forgets any earlier verdict. */
    public void begin() {
        verdict.clear();
        departure.clear();
    }

    /** Gives a later segment the fate, the addresses and the link of the first. */
    public void followFirstSegment(Message first) {
        verdict.follow(first.verdict);
        departure.follow(first.departure, arrival.sccp());
        arrival.label().sls = first.arrival.label().sls;
    }

    /** For a service that edits: whether it is only a segment. A first one is then put together with the others, and offered again. */
    public boolean waitsForItsSegments() {
        if (!arrival.sccp().isSegment()) {
            return false;
        }
        verdict.wantWholeMessage();
        return true;
    }

    /** For a message that is too long for its link: takes any edit back, and returns whether there was one. */
    public boolean takeEditBack() {
        if (verdict.outcome() != Outcome.RELAYED || !departure.isEdited()) {
            return false;
        }
        departure.sccp().data.wrap(arrival.sccp().data);
        verdict.setReason(Reason.NOT_EDITED_TOO_LONG);
        return true;
    }

    /** Describes what leaves to the links. */
    public Transfer fill(Transfer transfer) {
        transfer.label.copy(arrival.label());
        transfer.label.dpc = departure.dpc();
        transfer.label.networkIndicator = departure.networkIndicator();
        transfer.message = departure.sccp();
        transfer.broadband = arrival.isBroadband();
        return transfer;
    }
}
