package mnpsrf.app.relay;

import mnpsrf.app.routing.SenderList;
import mnpsrf.app.routing.TitlePlan;
import mnpsrf.config.relay.Destination;
import mnpsrf.config.relay.Origin;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.sccp.SccpAddress;
import org.jspecify.annotations.Nullable;

/** Reads a calling address: whose it is, and the way back to it. */
final class CallingParty {
    private final RelayPlan plan;
    private final SccpAddress address = new SccpAddress();
    private final Digits international = new Digits();

    /** The address that was read last. Few nodes send most of the traffic, and an answer needs it twice. */
    private final Octets known = Octets.of(new byte[0xFF]);

    private boolean readable;
    private Origin titleOrigin = Origin.ABROAD;
    private @Nullable Destination byRule;

    CallingParty(RelayPlan plan) {
        this.plan = plan;
        known.clear();
    }

    Origin origin(Slot slot) {
        Origin declared = plan.declaredOrigin(slot);
        if (declared != null) {
            return declared;
        }
        read(slot.in.calling);
        return titleOrigin;
    }

    /** Whether it may ask for portability information, or for what outsiders are refused. */
    boolean mayQuery(Slot slot) {
        return origin(slot) == Origin.OWN || isListed(slot, plan.querySenders);
    }

    /** A title does not count if its link or point code is declared to be from farther away than that title is. */
    boolean isListed(Slot slot, SenderList list) {
        if (list.isEmpty()) {
            return false;
        }
        if (list.hasPointCode(slot.label.opc) && plan.mayComeFromItsOpc(slot)) {
            return true;
        }
        read(slot.in.calling);
        return readable
                && address.hasTitle()
                && list.hasTitle(international)
                && origin(slot).compareTo(titleOrigin) <= 0;
    }

    /** Points a slot back at its sender. Returns false if the address is unreadable. */
    boolean aimBack(Slot slot) {
        read(slot.in.calling);
        if (!readable) {
            return false;
        }
        if (byRule != null) {
            plan.aim(slot, byRule, 0);
        } else {
            boolean byPointCode = address.routeOnSsn && address.pointCode != SccpAddress.ABSENT;
            plan.aimAtPointCode(slot, byPointCode ? address.pointCode : slot.label.opc);
        }
        return true;
    }

    private void read(Octets encoded) {
        if (encoded.sameAs(known)) {
            return;
        }
        known.wrap(known.array(), 0, encoded.copyTo(known.array(), 0));
        readable = address.decode(encoded);
        titleOrigin = readable && address.gti == 0 ? Origin.OWN : Origin.ABROAD;
        byRule = null;
        if (readable && address.hasTitle()) {
            Digits title = plan.numbering.international(Natures.of(address), address.digits, international);
            titleOrigin = plan.titles.originOf(title);
            TitlePlan.Node node = address.routeOnSsn ? null : plan.titles.node(title);
            byRule = node == null || node.catchAll() ? null : node.destination();
        }
    }
}
