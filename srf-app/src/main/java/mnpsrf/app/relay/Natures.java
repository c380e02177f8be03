package mnpsrf.app.relay;

import mnpsrf.config.relay.NumberForm.Nature;
import mnpsrf.sigtran.map.MapAddress;
import mnpsrf.sigtran.sccp.SccpAddress;

/** SCCP and MAP code the nature of address differently. */
final class Natures {
    private Natures() {}

    static Nature of(SccpAddress address) {
        return switch (address.nature) {
            case SccpAddress.NATURE_INTERNATIONAL -> Nature.INTERNATIONAL;
            case SccpAddress.NATURE_NATIONAL -> Nature.NATIONAL;
            default -> Nature.UNKNOWN;
        };
    }

    static Nature of(MapAddress address) {
        return switch (address.nature) {
            case MapAddress.NATURE_INTERNATIONAL -> Nature.INTERNATIONAL;
            case MapAddress.NATURE_NATIONAL -> Nature.NATIONAL;
            default -> Nature.UNKNOWN;
        };
    }

    static int inSccp(Nature nature) {
        return switch (nature) {
            case INTERNATIONAL -> SccpAddress.NATURE_INTERNATIONAL;
            case NATIONAL -> SccpAddress.NATURE_NATIONAL;
            case UNKNOWN -> SccpAddress.NATURE_UNKNOWN;
        };
    }

    static int inMap(Nature nature) {
        return switch (nature) {
            case INTERNATIONAL -> MapAddress.NATURE_INTERNATIONAL;
            case NATIONAL -> MapAddress.NATURE_NATIONAL;
            case UNKNOWN -> MapAddress.NATURE_UNKNOWN;
        };
    }
}
