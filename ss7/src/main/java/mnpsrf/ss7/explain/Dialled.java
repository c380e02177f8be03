package mnpsrf.ss7.explain;

import java.util.Optional;
import mnpsrf.sigtran.DialledNumber;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.inap.InitialDp;
import mnpsrf.sigtran.map.ForwardSm;
import mnpsrf.sigtran.map.Tpdu;
import mnpsrf.sigtran.tcap.TcapMessage;

/** Finds the dialled number in a message that may be edited, for a person or a comparison. */
public final class Dialled {

    private Dialled() {}

    /** Nothing unless the data is a whole InitialDP, InitialDPSMS or MO-ForwardSM with a number. */
    public static Optional<DialledNumber> in(Octets data) {
        TcapMessage tcap = new TcapMessage();
        if (!tcap.decode(data)) {
            return Optional.empty();
        } else if (InitialDp.isForCall(tcap) || InitialDp.isForSms(tcap)) {
            InitialDp request = new InitialDp();
            return request.decode(tcap) == InitialDp.Reading.OK ? Optional.of(request.called) : Optional.empty();
        }
        ForwardSm request = new ForwardSm();
        DialledNumber destination = new DialledNumber();
        boolean found = ForwardSm.isIn(tcap)
                && ForwardSm.isFirstIn(tcap)
                && request.decode(tcap.parameter) == ForwardSm.Reading.ORIGINATED
                && Tpdu.readDestination(request.userData, destination);
        return found ? Optional.of(destination) : Optional.empty();
    }
}
