package mnpsrf.tools.demo;

import java.util.Locale;

/** The nodes of the three networks, and one abroad. */
enum Node {
    ALPHA_SWITCH(101, "61400000101"),
    ALPHA_RELAY(102, "61400000001"),
    ALPHA_HLR(103, "61400000011"),
    ALPHA_SMSC(105, "61400000105"),
    ALPHA_SCF(106, "61400000106"),
    ALPHA_PREPAID(107, "61400000107"),
    BRAVO_SWITCH(201, "61420000101"),
    BRAVO_RELAY(202, "61420000001"),
    BRAVO_HLR(203, "61420000011"),
    BRAVO_SMSC(205, "61420000105"),
    CHARLIE_SWITCH(301, "61440000101"),
    CHARLIE_RELAY(302, "61440000001"),
    CHARLIE_HLR(303, "61440000011"),
    CHARLIE_SMSC(305, "61440000105"),
    CHARLIE_SCF(306, "61440000106"),
    CHARLIE_ROUTER(308, "61440000108"),
    OVERSEAS_SMSC(900, "447700900105");

    final int pointCode;
    final String title;

    Node(int pointCode, String title) {
        this.pointCode = pointCode;
        this.title = title;
    }

    String network() {
        return name().substring(0, name().indexOf('_')).toLowerCase(Locale.ROOT);
    }

    /** The relay that its requests go to. What comes from abroad enters at alpha. */
    Node relay() {
        return this == OVERSEAS_SMSC ? ALPHA_RELAY : valueOf(network().toUpperCase(Locale.ROOT) + "_RELAY");
    }

    @Override
    public String toString() {
        String role = name().substring(name().indexOf('_') + 1);
        return network() + " " + (role.length() <= "SMSC".length() ? role : role.toLowerCase(Locale.ROOT));
    }
}
