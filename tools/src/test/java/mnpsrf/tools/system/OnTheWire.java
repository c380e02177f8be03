package mnpsrf.tools.system;

import java.io.IOException;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.sim.Operation;
import mnpsrf.tools.sim.Question;
import mnpsrf.tools.sim.RelayProcess;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test an association of its own to a shared relay, so that one failure does not spill into the next. */
abstract class OnTheWire {
    RelayProcess relay;
    Wire wire;

    RelayProcess relay() throws Exception {
        return Relays.example();
    }

    @BeforeEach
    void connect() throws Exception {
        relay = relay();
        wire = new Wire(relay);
    }

    @AfterEach
    void disconnect() throws IOException {
        if (wire != null) {
            wire.close();
        }
    }

    static Question sms(String msisdn) {
        return Question.of(Operation.SRI_FOR_SM, msisdn);
    }

    static Question call(String msisdn) {
        return Question.of(Operation.SRI, msisdn);
    }

    static Address hlr(String digits) {
        return Address.of(digits, Address.HLR);
    }

    static Address msc(String digits) {
        return Address.of(digits, Address.MSC);
    }
}
