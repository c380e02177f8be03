package mnpsrf.ss7.routing;

import mnpsrf.config.relay.NumberForm;
import mnpsrf.config.relay.NumberForm.Nature;
import mnpsrf.sigtran.DialledNumber;
import mnpsrf.sigtran.inap.IsupNumber;
import mnpsrf.sigtran.map.MapAddress;
import mnpsrf.sigtran.sccp.SccpAddress;
import org.jspecify.annotations.Nullable;

/** SCCP, MAP and ISUP code the nature of address differently. */
public final class Natures {
    private Natures() {}

    public static Nature of(SccpAddress address) {
        return of(address.nature, SccpAddress.NATURE_INTERNATIONAL, SccpAddress.NATURE_NATIONAL);
    }

    public static Nature of(MapAddress address) {
        return of(address.nature, MapAddress.NATURE_INTERNATIONAL, MapAddress.NATURE_NATIONAL);
    }

    public static Nature of(DialledNumber number) {
        return number.isIsup()
                ? of(number.nature(), IsupNumber.NATURE_INTERNATIONAL, IsupNumber.NATURE_NATIONAL)
                : of(number.nature(), MapAddress.NATURE_INTERNATIONAL, MapAddress.NATURE_NATIONAL);
    }

    public static Nature of(IsupNumber number) {
        return of(number.nature, IsupNumber.NATURE_INTERNATIONAL, IsupNumber.NATURE_NATIONAL);
    }

    private static Nature of(int code, int international, int national) {
        return code == international ? Nature.INTERNATIONAL : code == national ? Nature.NATIONAL : Nature.UNKNOWN;
    }

    public static int inSccp(NumberForm form) {
        return code(
                form.nature(),
                form.natureCode(),
                SccpAddress.NATURE_INTERNATIONAL,
                SccpAddress.NATURE_NATIONAL,
                SccpAddress.NATURE_UNKNOWN);
    }

    public static int inMap(NumberForm form) {
        return inMap(form.nature(), form.natureCode());
    }

    public static int inMap(Nature nature, @Nullable Integer given) {
        return code(
                nature, given, MapAddress.NATURE_INTERNATIONAL, MapAddress.NATURE_NATIONAL, MapAddress.NATURE_UNKNOWN);
    }

    public static int inIsup(NumberForm form) {
        return inIsup(form.nature(), form.natureCode());
    }

    public static int inIsup(Nature nature, @Nullable Integer given) {
        return code(
                nature, given, IsupNumber.NATURE_INTERNATIONAL, IsupNumber.NATURE_NATIONAL, IsupNumber.NATURE_UNKNOWN);
    }

    private static int code(Nature nature, @Nullable Integer given, int international, int national, int unknown) {

        if (given != null) {
            return given;
        }
        return switch (nature) {
            case INTERNATIONAL -> international;
            case NATIONAL -> national;
            case UNKNOWN -> unknown;
        };
    }
}
