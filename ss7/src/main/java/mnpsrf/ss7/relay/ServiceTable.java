package mnpsrf.ss7.relay;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import mnpsrf.config.relay.IdpRelayConfig;
import mnpsrf.config.relay.InConfig;
import mnpsrf.config.relay.MoSmsConfig;
import mnpsrf.portability.Resolver;
import mnpsrf.ss7.links.LiveRoutes;
import mnpsrf.ss7.relay.CalledParty.Kind;
import mnpsrf.ss7.routing.HlrAddress;
import mnpsrf.ss7.routing.RoutingPlan;

/**
 * Which services are asked about a message, by what its called address stands for and by its subsystem. They are asked in
 * the order of the list below, and each takes only its own operations. {@link SubscriberService} never declines, so a service for one operation on subscribers goes before it. A service that is not configured is not in the
 * table, and so costs nothing.
 */
final class ServiceTable {
    private static final int SUBSYSTEMS = 256;

    private record Entry(Ss7Service service, IntPredicate subsystems, Set<Kind> kinds) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Ss7Service[][] rows = new Ss7Service[Kind.values().length * SUBSYSTEMS][];

    ServiceTable(LiveRoutes routes, Resolver resolver, CalledParty called, Responder responder) {
        RoutingPlan plan = routes.plan();
        Forwarder forwarder = new Forwarder(routes, responder);
        OwnMessages own = new OwnMessages(plan);
        SubscriberService subscribers = new SubscriberService(routes, resolver, called, forwarder, responder);
        InConfig in = plan.config().in();

        add(own::returned, Kind.SELF, Kind.MANAGEMENT);
        if (!plan.config().privacy().refusedFromOutside().isEmpty()) {
            add(new Screen(plan, called, responder), Kind.values());
        }
        add(own::management, Kind.MANAGEMENT);
        add(own::laterInDialogue, ssn -> plan.relaysDialogues() || plan.isInSubsystem(ssn), Kind.SELF);
        if (in != null) {
            add(new InService(plan, in, resolver, called, responder), plan::isInSubsystem, Kind.SELF);
        }
        add(subscribers, Kind.SUBSCRIBER, Kind.OUR_ROUTING_NUMBER, Kind.OTHER_ROUTING_NUMBER, Kind.SELF);
        HlrAddress smsRouter = plan.sms().router();
        if (smsRouter != null) {
            add(new SmsRouterGuard(smsRouter, called, responder.sender, forwarder), Kind.HLR);
        }
        if (plan.sms().isG565()) {
            add(new SmsTransitGuard(routes, called, responder.sender, subscribers), Kind.NODE, Kind.ELSEWHERE);
        }
        TitleRelay onward = new TitleRelay(called, forwarder);
        IdpRelayConfig idpRelay = plan.config().idpRelay();
        if (idpRelay != null) {
            add(
                    new IdpRelay(plan, idpRelay, resolver, called, responder.sender, onward),
                    Kind.HLR,
                    Kind.NODE,
                    Kind.ELSEWHERE);
        }
        MoSmsConfig moSms = plan.config().moSms();
        if (moSms != null) {
            add(new MoSms(plan, moSms, resolver, called, responder, onward), Kind.HLR, Kind.NODE, Kind.ELSEWHERE);
        }
        add(onward, Kind.HLR, Kind.NODE, Kind.ELSEWHERE);

        fillRows();
    }

    /** At every subsystem. */
    private void add(Ss7Service service, Kind... kinds) {
        add(service, ssn -> true, kinds);
    }

    private void add(Ss7Service service, IntPredicate subsystems, Kind... kinds) {
        entries.add(new Entry(service, subsystems, Set.of(kinds)));
    }

    private void fillRows() {
        for (Kind kind : Kind.values()) {
            for (int ssn = 0; ssn < SUBSYSTEMS; ssn++) {
                List<Ss7Service> row = new ArrayList<>();
                for (Entry entry : entries) {
                    if (entry.kinds.contains(kind) && entry.subsystems.test(ssn)) {
                        row.add(entry.service);
                    }
                }
                rows[kind.ordinal() * SUBSYSTEMS + ssn] = row.toArray(Ss7Service[]::new);
            }
        }
    }

    /** An address with no subsystem counts as subsystem 0. */
    Ss7Service[] find(Kind kind, int ssn) {
        return rows[kind.ordinal() * SUBSYSTEMS + Math.max(ssn, 0)];
    }
}
