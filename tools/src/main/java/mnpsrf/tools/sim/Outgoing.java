package mnpsrf.tools.sim;

import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.jss7.Unitdata;

/** A dialogue that jSS7 has opened, and whose first message is yet to be sent. */
public final class Outgoing implements AutoCloseable {

    /** A request, as a node at some address makes it. */
    public interface Request {
        Outgoing open(Unitdata.Label label, Address calling) throws Exception;
    }

    private interface Asking<N> {
        CompletableFuture<Answer> ask(N node) throws Exception;
    }

    private final Unitdata begin;
    private final CompletableFuture<Answer> answer;
    private final Consumer<Unitdata> node;
    private final Runnable closing;

    private Outgoing(
            CompletableFuture<Answer> answer, Queue<Unitdata> sent, Consumer<Unitdata> node, Runnable closing) {
        this.answer = answer;
        this.node = node;
        this.closing = closing;
        begin = sent.remove();
    }

    public static Request of(Question question) {
        return inMap(node -> node.ask(question));
    }

    public static Request submit(int version, String sender, String destination, String text, Address smsc) {
        return inMap(node -> node.submit(version, sender, destination, text, smsc));
    }

    public static Request initialDp(int version, int serviceKey, String msisdn, boolean bcd, Address to) {
        return inCap(to, node -> node.ask(version, serviceKey, msisdn, bcd, to));
    }

    public static Request initialDpSms(int version, int serviceKey, String msisdn, Address to) {
        return inCap(to, node -> node.askAboutSms(version, serviceKey, msisdn, to));
    }

    private static Request inMap(Asking<Interrogator> asking) {
        return (label, calling) -> {
            Queue<Unitdata> sent = new ConcurrentLinkedQueue<>();
            Interrogator node = new Interrogator(label, calling, sent::add);
            return new Outgoing(asking.ask(node), sent, node::deliver, node::close);
        };
    }

    /** From the subsystem that it asks. */
    private static Request inCap(Address to, Asking<Ssf> asking) {
        return (label, calling) -> {
            Queue<Unitdata> sent = new ConcurrentLinkedQueue<>();
            Ssf node = new Ssf(label, calling.withSsn(to.ssn()), sent::add);
            return new Outgoing(asking.ask(node), sent, node::deliver, node::close);
        };
    }

    public Unitdata begin() {
        return begin;
    }

    public CompletableFuture<Answer> answer() {
        return answer;
    }

    /** Whether a message is this dialogue's Begin on its way on, as it was or edited. */
    public boolean isRelayedAs(Unitdata message) {
        boolean sameParties = message.called().digits().equals(begin.called().digits())
                && message.calling().digits().equals(begin.calling().digits());
        return message.returnCause() == null
                && (message.data().equals(begin.data())
                        || (sameParties
                                && message.data().toArray()[0] == begin.data().toArray()[0]));
    }

    public void deliver(Unitdata message) {
        node.accept(message);
    }

    @Override
    public void close() {
        closing.run();
    }
}
