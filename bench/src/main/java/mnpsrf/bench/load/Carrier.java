package mnpsrf.bench.load;

import java.util.Locale;

/** The networks of the benchmark's country. The server under test is alpha's. */
public enum Carrier {
    ALPHA("614", "1401", "01", Country.HLR_POINT_CODE),
    BRAVO("615", "1402", "02", 201),
    CHARLIE("617", "1403", "03", 301);

    private final String range;
    private final String routingNumber;
    private final String mnc;
    private final int pointCode;
    private final long rangeNibbles;
    private final long routingNibbles;
    private final long plmnNibbles;

    Carrier(String range, String routingNumber, String mnc, int pointCode) {
        this.range = range;
        this.routingNumber = routingNumber;
        this.mnc = mnc;
        this.pointCode = pointCode;
        rangeNibbles = Nibbles.of(range);
        routingNibbles = Nibbles.of(routingNumber);
        plmnNibbles = Nibbles.of(Country.MCC + mnc);
    }

    /** The name in the configuration and the NPDB. */
    public String network() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String range() {
        return range;
    }

    public String routingNumber() {
        return routingNumber;
    }

    public String mnc() {
        return mnc;
    }

    /** Where messages for its subscribers go: its gateway, or for alpha the HLR. */
    public int pointCode() {
        return pointCode;
    }

    long rangeNibbles() {
        return rangeNibbles;
    }

    long routingNibbles() {
        return routingNibbles;
    }

    long plmnNibbles() {
        return plmnNibbles;
    }
}
