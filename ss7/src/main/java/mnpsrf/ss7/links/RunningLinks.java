package mnpsrf.ss7.links;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import mnpsrf.config.SocketAddresses;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.portability.frontend.FrontEnd.Changes;
import mnpsrf.portability.status.Conditions;
import mnpsrf.sigtran.link.Link;
import mnpsrf.sigtran.link.LinkException;
import mnpsrf.sigtran.link.LinkSpec;
import mnpsrf.sigtran.link.MtpUser;
import mnpsrf.sigtran.netty.M3uaStack;

/** Starts and stops links, so that those that run are the configured ones. For one thread at a time. */
public final class RunningLinks {
    private static final String ALARM = "links-not-started";

    private final M3uaStack stack;
    private final MtpUser user;
    private final Conditions conditions;
    private final List<Link> running = new ArrayList<>();
    private final List<String> alarmed = new ArrayList<>();

    public RunningLinks(M3uaStack stack, MtpUser user, Conditions conditions) {
        this.stack = stack;
        this.user = user;
        this.conditions = conditions;
    }

    /** Refuses a configuration whose transports this machine cannot give. */
    public static void checkTransports(RelayConfig config) throws LinkException {
        M3uaStack.checkTransports(config.links().stream()
                .map(link -> new Link(LinkSpecs.of(link, config.node()), 0))
                .toList());
    }

    /** Stops at the first that fails. */
    public void startAll(List<Link> links) throws LinkException {
        for (Link link : links) {
            start(link);
        }
    }

    /** Refuses links that could not be started, as far as that can be told while the present ones run. */
    public void check(List<Link> present, List<Link> next) throws LinkException {
        List<Link> added = without(next, present);
        List<Link> leaving = without(running, next);
        M3uaStack.checkTransports(added);
        for (Link link : added) {
            if (!waitsFor(link, leaving)) {
                stack.checkAddresses(link.spec(), user);
            }
        }
    }

    /**
     * For the I/O thread, in the same step as the routes change: from then on, a link that goes can answer only as one
     * that drains. A link that the operator has blocked stays so under its new keys.
     */
    public static void handOver(List<Link> present, List<Link> next) {
        for (Link old : without(present, next)) {
            next.stream()
                    .filter(link -> name(link).equals(name(old)))
                    .forEach(link -> link.setBlocked(old.isBlocked()));
            old.setBlocked(true);
        }
    }

    /** A link that fails raises an alarm, and is tried again the next time. */
    public Changes follow(List<Link> configured) {
        List<Link> leaving = without(running, configured);
        List<Link> missing = without(configured, running);
        List<String> failures = new ArrayList<>();
        // A drain takes seconds, for which the routes over a new link need not wait.
        missing.stream().filter(link -> !waitsFor(link, leaving)).forEach(link -> tryToStart(link, failures));
        stack.remove(leaving);
        running.removeAll(leaving);
        missing.stream().filter(link -> waitsFor(link, leaving)).forEach(link -> tryToStart(link, failures));

        List<Link> failed = without(missing, running);
        alarmed.removeAll(names(failed));
        alarmed.forEach(name -> conditions.clear(ALARM, name));
        alarmed.clear();
        alarmed.addAll(names(failed));
        return Changes.ofLinks(names(without(missing, failed)), names(leaving), failures);
    }

    private void start(Link link) throws LinkException {
        stack.add(link, user);
        running.add(link);
    }

    private void tryToStart(Link link, List<String> failures) {
        try {
            start(link);
        } catch (LinkException e) {
            String failure = e.getMessage() + ". Mend that, and reload.";
            failures.add(failure);
            conditions.restate(ALARM, name(link), failure);
        }
    }

    /** Whether one of those has its address, or its peer, which might drop the old connection for the new. */
    private static boolean waitsFor(Link link, List<Link> leaving) {
        LinkSpec.Endpoints ours = link.spec().endpoints();
        return leaving.stream()
                .map(old -> old.spec().endpoints())
                .filter(theirs -> theirs.sctp() == ours.sctp())
                .anyMatch(theirs -> !Collections.disjoint(theirs.remote(), ours.remote())
                        || theirs.local().stream()
                                .anyMatch(one ->
                                        ours.local().stream().anyMatch(other -> SocketAddresses.overlap(one, other))));
    }

    private static List<Link> without(List<Link> links, List<Link> others) {
        return links.stream().filter(link -> !others.contains(link)).toList();
    }

    private static List<String> names(List<Link> links) {
        return links.stream().map(RunningLinks::name).toList();
    }

    private static String name(Link link) {
        return link.spec().name();
    }
}
