package mnpsrf.tools.jss7;

/** An encoded SCCP message with its routing label: the protocol data of M3UA's DATA. */
public record Transfer(int opc, int dpc, int networkIndicator, int sls, Octets sccp) {}
