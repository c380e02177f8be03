package mnpsrf.ss7.relay;

import mnpsrf.config.relay.Destination;
import mnpsrf.config.relay.NumberForm.Nature;
import mnpsrf.config.relay.Origin;
import mnpsrf.portability.Network;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.status.MessageReport;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.sccp.SccpAddress;
import mnpsrf.ss7.links.LiveRoutes;
import mnpsrf.ss7.message.Message;
import mnpsrf.ss7.routing.Countries;
import mnpsrf.ss7.routing.CountryPlan;
import mnpsrf.ss7.routing.Natures;
import mnpsrf.ss7.routing.RoutingPlan;
import mnpsrf.ss7.routing.SenderList;
import mnpsrf.ss7.routing.TitlePlan;
import mnpsrf.ss7.routing.WireNumbers;
import org.jspecify.annotations.Nullable;

/** Reads a calling address: whose it is, and the way back to it. */
final class CallingParty {
    private final LiveRoutes routes;
    private final RoutingPlan plan;
    private final SccpAddress address = new SccpAddress();
    private final Digits international = new Digits();

    /** The address that was read last. Few nodes send most of the traffic, and an answer needs it twice. */
    private final Octets known = Octets.of(new byte[0xFF]);

    private boolean ansi;
    private boolean readable;
    private Origin titleOrigin = Origin.ABROAD;
    private int titleNetwork;
    private @Nullable Destination byRule;
    private @Nullable CountryPlan titleCountry;
    private @Nullable CountryPlan readAs;

    CallingParty(LiveRoutes routes) {
        this.routes = routes;
        plan = routes.plan();
        known.clear();
    }

    Origin origin(Message message) {
        Origin declared = routes.declaredOrigin(message);
        if (declared != null) {
            return declared;
        }
        read(message);
        // G565, 1.4.8: leaving the title out must not buy another carrier the transit that our own nodes get.
        return plan.sms().isG565() && !hasTitle() && isAtAnotherNetwork(message) ? Origin.NATIONAL : titleOrigin;
    }

    /** The country whose national numbers a message's sender writes: by its route, its title, or its point code. */
    CountryPlan country(Message message) {
        Countries countries = plan.countries();
        CountryPlan declared = countries.isOne()
                ? countries.home()
                : countries.declaredFor(message.arrival().label().opc);
        if (declared != null) {
            return declared;
        }
        read(message);
        return titleCountry != null ? titleCountry : countryOfPointCode(message);
    }

    /** That of the node that wrote the called address. A relay leaves the calling title as it is, so its point code says more. */
    CountryPlan countryOfLastNode(Message message) {
        return plan.countries().ofNetworksAt(message.arrival().label().opc) != null
                ? countryOfPointCode(message)
                : country(message);
    }

    private CountryPlan countryOfPointCode(Message message) {
        Countries countries = plan.countries();
        CountryPlan declared = countries.declaredFor(message.arrival().label().opc);
        CountryPlan found = declared != null
                ? declared
                : countries.ofNetworksAt(message.arrival().label().opc);
        return found != null ? found : countries.home();
    }

    /** Makes a number international that a message's sender wrote. */
    Digits international(Message message, Nature nature, Digits digits, Digits out) {
        CountryPlan from = nature == Nature.INTERNATIONAL ? plan.countries().home() : country(message);
        return from.numbering().international(nature, digits, out);
    }

    /** The network in whose range its title lies, as {@link MessageReport#between} takes it. */
    int network(Message message) {
        read(message);
        return titleNetwork;
    }

    private int networkOf(Digits title) {
        NumberPlan numbers = plan.numbers();
        Network holder = numbers.rangeHolder(WireNumbers.packStart(title));
        if (titleOrigin == Origin.OWN
                && (holder == null || !holder.isOurs())
                && !numbers.own().isEmpty()) {
            return numbers.own().get(0).index();
        }
        if (holder != null) {
            return holder.index();
        }
        return titleCountry == null && titleOrigin == Origin.ABROAD
                ? MessageReport.ABROAD
                : MessageReport.OTHER_NETWORK;
    }

    /** Whether its title is of none of our countries, as that of a roamer's switch is. */
    boolean isInAnotherCountry(Message message) {
        read(message);
        return hasTitle() && titleCountry == null && titleOrigin == Origin.ABROAD;
    }

    private boolean hasTitle() {
        return readable && address.hasTitle();
    }

    private boolean isAtAnotherNetwork(Message message) {
        int indicator = routes.indicatorOf(message);
        return plan.foreignPointCodes().contains(message.arrival().label().opc, indicator)
                || (readable && plan.foreignPointCodes().contains(address.pointCode, indicator));
    }

    /** Whether it may ask for portability information, or for what outsiders are refused. */
    boolean mayQuery(Message message) {
        return origin(message) == Origin.OWN || isListed(message, plan.querySenders());
    }

    /** Whether its sender is neither one of our nodes nor the router itself. */
    boolean mustAskTheSmsRouter(Message message) {
        return origin(message) != Origin.OWN
                && !(plan.sms().isRouter(message.arrival().label().opc) && routes.mayComeFromItsOpc(message));
    }

    /** A title does not count if its link or point code is declared to be from farther away than that title is. */
    boolean isListed(Message message, SenderList list) {
        if (list.isEmpty()) {
            return false;
        }
        if (list.hasPointCode(message.arrival().label().opc) && routes.mayComeFromItsOpc(message)) {
            return true;
        }
        read(message);
        return hasTitle() && list.hasTitle(international) && origin(message).compareTo(titleOrigin) <= 0;
    }

    /** Points a message back at its sender. Returns false if the address is unreadable. */
    boolean aimBack(Message message) {
        read(message);
        if (ansi) {
            // The address means nothing to us, but the node that sent it can read it.
            routes.aimAtPointCode(message, message.arrival().label().opc);
            return true;
        }
        if (!readable) {
            return false;
        }
        if (byRule != null) {
            routes.aim(message, byRule, 0);
        } else {
            boolean byPointCode = address.routeOnSsn && address.pointCode != SccpAddress.ABSENT;
            routes.aimAtPointCode(
                    message, byPointCode ? address.pointCode : message.arrival().label().opc);
        }
        return true;
    }

    private void read(Message message) {
        Octets encoded = message.arrival().sccp().calling;
        boolean nowAnsi = routes.isAnsi(message, encoded);
        CountryPlan from = countryOfPointCode(message);
        if (nowAnsi == ansi && from.equals(readAs) && encoded.sameAs(known)) {
            return;
        }
        readAs = from;
        titleCountry = null;
        ansi = nowAnsi;
        known.wrap(known.array(), 0, encoded.copyTo(known.array(), 0));
        readable = !ansi && address.decode(encoded);
        titleOrigin = readable && address.gti == 0 ? Origin.OWN : Origin.ABROAD;
        titleNetwork = MessageReport.OTHER_NETWORK;
        byRule = null;
        if (hasTitle()) {
            Digits title = from.numbering().international(Natures.of(address), address.digits, international);
            titleCountry = plan.countries().ofNumber(title);
            titleOrigin = plan.titles().originOf(title);
            titleNetwork = networkOf(title);
            TitlePlan.Node node = address.routeOnSsn ? null : plan.titles().node(title);
            byRule = node == null || node.catchAll() ? null : node.destination();
        }
    }
}
