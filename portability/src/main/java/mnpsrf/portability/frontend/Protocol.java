package mnpsrf.portability.frontend;

import java.util.List;
import java.util.Optional;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.NpdbException;
import org.jspecify.annotations.Nullable;

/** Makes the front end for one protocol. The relay has a list of these, and knows a protocol in no other way. */
public interface Protocol {
    /** Whether the configuration turns it on. No other method is given one that does not. */
    boolean isConfigured(RelayConfig config);

    /** The front end listens nowhere until it stands by or is started. */
    FrontEnd open(Configuration configuration, Core core) throws FrontEndException;

    /** Throws if this machine lacks what the configuration needs. It listens nowhere. */
    void checkMachine(Configuration configuration) throws FrontEndException;

    /** As {@link FrontEnd#explain}, where no relay runs. */
    Optional<Explanation> explain(Configuration configuration, Npdb npdb, Inquiry inquiry) throws NpdbException;

    /** The names of the operations that it can explain. */
    List<String> operations();

    /** A way to ask about a number, with its title for an operator. */
    record Question(
            String title, String operation, @Nullable String sender) {}

    /** Those that together show what the front end says about a number. The first is the default. */
    List<Question> questions(RelayConfig config);
}
