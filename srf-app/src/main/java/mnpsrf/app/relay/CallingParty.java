package mnpsrf.app.relay;

import mnpsrf.app.routing.TitlePlan;
import mnpsrf.config.relay.Origin;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.sccp.SccpAddress;

/** Reads a calling address: whose it is, and the way back to it. */
final class CallingParty {
    private final RelayPlan plan;
    private final SccpAddress address = new SccpAddress();
    private final Digits international = new Digits();

    CallingParty(RelayPlan plan) {
        this.plan = plan;
    }

    Origin origin(Slot slot) {
        Origin declared = plan.declaredOrigin(slot);
        if (declared != null) {
            return declared;
        }
        if (!address.decode(slot.in.calling)) {
            return Origin.ABROAD;
        }
        if (address.gti == 0) {
            return Origin.OWN;
        }
        return address.hasTitle() ? plan.titles.originOf(title()) : Origin.ABROAD;
    }

    /** Points a slot back at its sender. Returns false if the address is unreadable. */
    boolean aimBack(Slot slot) {
        if (!address.decode(slot.in.calling)) {
            return false;
        }
        if (!address.routeOnSsn && address.hasTitle()) {
            TitlePlan.Node node = plan.titles.node(title());
            if (node != null && !node.catchAll() && plan.aim(slot, node.destination())) {
                return true;
            }
        }
        boolean byPointCode = address.routeOnSsn && address.pointCode != SccpAddress.ABSENT;
        slot.dpc = byPointCode ? address.pointCode : slot.label.opc & RoutingLabel.MAX_POINT_CODE;
        slot.networkIndicator = plan.indicatorOf(slot);
        slot.route = plan.routes.find(slot.dpc, slot.networkIndicator);
        return true;
    }

    private Digits title() {
        return plan.numbering.international(Natures.of(address), address.digits, international);
    }
}
