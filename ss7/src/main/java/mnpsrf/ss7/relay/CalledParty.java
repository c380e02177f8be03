package mnpsrf.ss7.relay;

import java.util.Objects;
import mnpsrf.config.relay.Destination;
import mnpsrf.config.relay.NumberForm.Nature;
import mnpsrf.config.relay.Origin;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.portability.Network;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.sccp.SccpAddress;
import mnpsrf.ss7.message.Message;
import mnpsrf.ss7.routing.CountryPlan;
import mnpsrf.ss7.routing.Natures;
import mnpsrf.ss7.routing.RoutingPlan;
import mnpsrf.ss7.routing.SenderList;
import mnpsrf.ss7.routing.TitlePlan;
import mnpsrf.ss7.routing.WireNumbers;
import org.jspecify.annotations.Nullable;

/** Reads a called address and tells what it stands for. It holds the result until the next. */
final class CalledParty {
    enum Kind {
        UNREADABLE,
        UNKNOWN,
        /** This relay. */
        SELF,
        MANAGEMENT,
        /** Another node, reached by a title rule. */
        NODE,
        /** One of our HLRs, by its own title. */
        HLR,
        /** Not ours to look up, and for the next node to translate: in a foreign range, or under the rule for "". */
        ELSEWHERE,
        SUBSCRIBER,
        /** A subscriber whom another relay has found to be ours. */
        OUR_ROUTING_NUMBER,
        /** A subscriber whom another relay has found to be a third network's. */
        OTHER_ROUTING_NUMBER;

        /** Whether it has a title that is neither ours nor a subscriber's. */
        boolean leadsByTitle() {
            return this == NODE || this == ELSEWHERE || this == UNKNOWN;
        }
    }

    static final int GTI_WITHOUT_PARITY = 2;

    final SccpAddress address = new SccpAddress();

    /** A subscriber's international number; no digits if the address does not hold it. */
    final Digits msisdn = new Digits();

    private final RoutingPlan plan;
    private final Digits international = new Digits();
    private final CallingParty sender;
    private @Nullable Destination destination;
    /** The index of the country of the range or the routing number in the address, or -1. */
    private int country;

    CalledParty(RoutingPlan plan, CallingParty sender) {
        this.plan = plan;
        this.sender = sender;
    }

    Kind read(Message message) {
        msisdn.clear();
        country = -1;
        if (!address.decode(message.arrival().sccp().called)) {
            return Kind.UNREADABLE;
        }
        if (address.routeOnSsn && address.ssn == SccpAddress.SSN_MANAGEMENT) {
            return Kind.MANAGEMENT;
        }
        if (address.routeOnSsn && plan.isInSubsystem(address.ssn)) {
            // Translation is over, so a title that the last STP left in the address says nothing.
            return Kind.SELF;
        }
        if (!address.hasTitle()) {
            return address.routeOnSsn ? Kind.SELF : Kind.UNREADABLE;
        }
        if (address.numberingPlan == SccpAddress.PLAN_E212) {
            // An IMSI may start like a range or a title of ours, and has nothing to do with either.
            return node(plan.titles().node(address.digits));
        }
        Nature nature = Natures.of(address);
        sender.international(message, nature, address.digits, international).dropStopDigits();
        CountryPlan from = plan.routingNumbers().needsCountry()
                ? sender.countryOfLastNode(message)
                : plan.countries().home();
        boolean mayHoldRoutingNumber = address.numberingPlan != SccpAddress.PLAN_E214;
        Network named = mayHoldRoutingNumber
                ? plan.routingNumbers().find(from.country(), nature, address.digits, international, msisdn)
                : null;
        msisdn.dropStopDigits();
        if (address.gti == GTI_WITHOUT_PARITY) {
            dropFiller(named != null ? msisdn : international);
        }
        country = named == null ? -1 : named.country().index();
        TitlePlan.Match match = plan.titles().match(international);
        if (match instanceof TitlePlan.Self) {
            msisdn.clear();
            return address.ssn == SccpAddress.SSN_MANAGEMENT ? Kind.MANAGEMENT : Kind.SELF;
        }
        if (named != null && named.isOurs()) {
            return Kind.OUR_ROUTING_NUMBER;
        }
        Network holder = plan.titles().rangeHolder(international, match);
        if (holder == null && match instanceof TitlePlan.Node node && (named == null || !node.catchAll())) {
            return node(node);
        }
        if (named != null) {
            destination = plan.addresses().of(named).destination();
            return Kind.OTHER_ROUTING_NUMBER;
        }
        return holder != null ? inRange(holder) : Kind.UNKNOWN;
    }

    private void dropFiller(Digits number) {
        CountryPlan its = plan.countries().ofNumber(number);
        long packed = WireNumbers.pack(number);
        if (its != null && plan.numbers().ownerOf(packed) == packed) {
            its.numbering().dropFiller(number);
        }
    }

    /** The country of the range or the routing number in the address, if it has either. */
    @Nullable
    CountryPlan country() {
        return country < 0 ? null : plan.countries().at(country);
    }

    private Kind inRange(Network holder) {
        country = holder.country().index();
        if (isE164() && plan.countries().of(holder).isSubscriberSsn(address.ssn)) {
            msisdn.clear().append(international);
            return Kind.SUBSCRIBER;
        }
        return holder.isOurs() ? node(plan.titles().node(international)) : otherNetwork(holder);
    }

    /** A title without a numbering plan (GTI 1 and 2) is taken for E.164. */
    private boolean isE164() {
        return address.numberingPlan == SccpAddress.PLAN_E164 || address.numberingPlan == SccpAddress.ABSENT;
    }

    /** The network in whose range the title of a {@link Kind#NODE} or an {@link Kind#ELSEWHERE} lies. */
    @Nullable
    Network rangeHolder() {
        long number = address.numberingPlan == SccpAddress.PLAN_E212 ? Msisdn.NONE : WireNumbers.pack(international);
        return number == Msisdn.NONE
                ? null
                : plan.numbers().rangeHolder(plan.numbers().ownerOf(number));
    }

    /** Whether such a title is on a list. */
    boolean isIn(SenderList titles) {
        return address.numberingPlan != SccpAddress.PLAN_E212 && titles.hasTitle(international);
    }

    /** Whether such a title is a number of another country, and no rule gives it to a node of ours. */
    boolean isAbroad() {
        return address.numberingPlan != SccpAddress.PLAN_E212 && plan.titles().originOf(international) == Origin.ABROAD;
    }

    /** Takes such a title for a subscriber's number whatever its subsystem, if it could be one. */
    void takeTitleAsNumber() {
        msisdn.clear();
        if (isE164() && rangeHolder() != null) {
            msisdn.append(international);
        }
    }

    private Kind node(TitlePlan.@Nullable Node node) {
        destination = node == null ? null : node.destination();
        if (node == null) {
            return Kind.UNKNOWN;
        }
        return node.catchAll() ? Kind.ELSEWHERE : node.hlr() ? Kind.HLR : Kind.NODE;
    }

    private Kind otherNetwork(Network other) {
        destination = plan.addresses().of(other).destination();
        return Kind.ELSEWHERE;
    }

    /** Where a {@link Kind#NODE}, an {@link Kind#HLR}, an {@link Kind#ELSEWHERE} or an {@link Kind#OTHER_ROUTING_NUMBER} is. */
    Destination destination() {
        return Objects.requireNonNull(destination);
    }
}
