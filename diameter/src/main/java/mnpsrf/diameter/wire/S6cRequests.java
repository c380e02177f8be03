package mnpsrf.diameter.wire;

/** Made-up requests, for explanations and the warm-up. */
public final class S6cRequests {
    private static final int NO_STATE_MAINTAINED = 1;

    private S6cRequests() {}

    /** An SRR or an RDR for an international number. */
    public static byte[] of(int command, String msisdn, String originHost, String destinationRealm) {
        byte[] tbcd = new byte[(msisdn.length() + 1) / 2];
        for (int i = 0; i < 2 * tbcd.length; i++) {
            tbcd[i / 2] |= (byte) ((i < msisdn.length() ? msisdn.charAt(i) - '0' : 0xF) << (i % 2 * 4));
        }
        MessageWriter writer = new MessageWriter()
                .begin(Diameter.REQUEST | Diameter.PROXIABLE, command, Diameter.S6C, 1, 1)
                .add(Avp.SESSION_ID, MessageWriter.ascii(originHost + ";1;" + msisdn))
                .add(Avp.AUTH_SESSION_STATE, NO_STATE_MAINTAINED)
                .add(Avp.ORIGIN_HOST, MessageWriter.ascii(originHost))
                .add(Avp.ORIGIN_REALM, MessageWriter.ascii(destinationRealm))
                .add(Avp.DESTINATION_REALM, MessageWriter.ascii(destinationRealm));
        if (command == Diameter.SEND_ROUTING_INFO_FOR_SM) {
            return writer.add(Avp.MSISDN, tbcd).toArray();
        }
        int user = writer.open(Avp.USER_IDENTIFIER);
        return writer.add(Avp.MSISDN, tbcd).close(user).toArray();
    }
}
