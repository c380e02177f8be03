package mnpsrf.tools.sim;

import mnpsrf.tools.jss7.Address;

/** A MAP request about an international MSISDN, and the SCCP address that it is sent to. */
public record Question(Operation operation, int version, String msisdn, Address called) {
    /** In the operation's last version, addressed to the MSISDN. */
    public static Question of(Operation operation, String msisdn) {
        return new Question(operation, operation.lastVersion(), msisdn, Address.of(msisdn, Address.HLR));
    }

    public Question inVersion(int newVersion) {
        return new Question(operation, newVersion, msisdn, called);
    }

    public Question to(Address address) {
        return new Question(operation, version, msisdn, address);
    }

    public Question to(String digits) {
        return to(Address.of(digits, Address.HLR));
    }
}
