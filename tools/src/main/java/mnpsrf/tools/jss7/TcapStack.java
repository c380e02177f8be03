package mnpsrf.tools.jss7;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.function.Consumer;
import org.mobicents.protocols.ss7.tcap.TCAPStackImpl;
import org.mobicents.protocols.ss7.tcap.api.TCAPProvider;

/** jSS7's TCAP for one node, on which its MAP or its CAP stands. */
final class TcapStack implements AutoCloseable {
    private static final Duration IDLE = Duration.ofMinutes(10);

    private final Scratch scratch;
    private final EndpointSccp sccp;
    private final TCAPStackImpl tcap;

    TcapStack(Unitdata.Label label, int ssn, Consumer<Unitdata> out) throws Exception {
        scratch = new Scratch();
        sccp = new EndpointSccp(label, out);
        tcap = new TCAPStackImpl("tcap", sccp, ssn);
        tcap.setPersistDir(scratch.path().toString());
        tcap.start();
        tcap.setDialogIdleTimeout(IDLE.toMillis());
    }

    TCAPProvider provider() {
        return tcap.getProvider();
    }

    void deliver(Unitdata unitdata) {
        try {
            sccp.deliver(unitdata);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try (scratch) {
            tcap.stop();
        }
    }
}
