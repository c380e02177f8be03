package mnpsrf.tools.jss7;

import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mobicents.protocols.ss7.indicator.NatureOfAddress;
import org.mobicents.protocols.ss7.indicator.NumberingPlan;
import org.mobicents.protocols.ss7.indicator.RoutingIndicator;
import org.mobicents.protocols.ss7.sccp.impl.parameter.BCDEvenEncodingScheme;
import org.mobicents.protocols.ss7.sccp.impl.parameter.BCDOddEncodingScheme;
import org.mobicents.protocols.ss7.sccp.impl.parameter.ParameterFactoryImpl;
import org.mobicents.protocols.ss7.sccp.impl.parameter.SccpAddressImpl;
import org.mobicents.protocols.ss7.sccp.parameter.GlobalTitle;
import org.mobicents.protocols.ss7.sccp.parameter.GlobalTitle0100;
import org.mobicents.protocols.ss7.sccp.parameter.SccpAddress;

/** An SCCP address. A point code or subsystem of 0 is absent. Digits are in upper case. */
public record Address(
        boolean routeOnSsn,
        int pointCode,
        int ssn,
        @Nullable Title title) {
    public static final int HLR = 6;
    public static final int MSC = 8;
    public static final int SUPPLEMENTARY_SERVICES = 11;
    public static final int GSM_SCF = 147;

    /** A global title with indicator 4. */
    public record Title(int translationType, NumberingPlan plan, NatureOfAddress nature, String digits) {}

    /** An international E.164 number, routed on its title. */
    public static Address of(String digits, int ssn) {
        return new Address(
                false, 0, ssn, new Title(0, NumberingPlan.ISDN_TELEPHONY, NatureOfAddress.INTERNATIONAL, digits));
    }

    public String digits() {
        return title == null ? "" : title.digits;
    }

    public Address routedOnSsn(int newPointCode) {
        return new Address(true, newPointCode, ssn, title);
    }

    public Address withSsn(int newSsn) {
        return new Address(routeOnSsn, pointCode, newSsn, title);
    }

    public Address withTranslationType(int type) {
        return retitled(old -> new Title(type, old.plan, old.nature, old.digits));
    }

    public Address withPlan(NumberingPlan plan) {
        return retitled(old -> new Title(old.translationType, plan, old.nature, old.digits));
    }

    public Address withNature(NatureOfAddress nature) {
        return retitled(old -> new Title(old.translationType, old.plan, nature, old.digits));
    }

    private Address retitled(UnaryOperator<Title> change) {
        return new Address(routeOnSsn, pointCode, ssn, change.apply(Objects.requireNonNull(title, "no title")));
    }

    public SccpAddress toJss7() {
        var factory = new ParameterFactoryImpl();
        GlobalTitle globalTitle = title == null
                ? null
                : factory.createGlobalTitle(
                        title.digits,
                        title.translationType,
                        title.plan,
                        title.digits.length() % 2 == 0 ? BCDEvenEncodingScheme.INSTANCE : BCDOddEncodingScheme.INSTANCE,
                        title.nature);
        return new SccpAddressImpl(
                routeOnSsn
                        ? RoutingIndicator.ROUTING_BASED_ON_DPC_AND_SSN
                        : RoutingIndicator.ROUTING_BASED_ON_GLOBAL_TITLE,
                globalTitle,
                pointCode,
                ssn);
    }

    /** Titles with another indicator than 4 keep their digits alone. */
    static Address from(SccpAddress address) {
        GlobalTitle any = address.getGlobalTitle();
        Title title = null;
        if (any instanceof GlobalTitle0100 full) {
            title = new Title(
                    full.getTranslationType(),
                    full.getNumberingPlan(),
                    full.getNatureOfAddress(),
                    full.getDigits().toUpperCase(Locale.ROOT));
        } else if (any != null && any.getDigits() != null) {
            title = new Title(
                    0,
                    NumberingPlan.UNKNOWN,
                    NatureOfAddress.UNKNOWN,
                    any.getDigits().toUpperCase(Locale.ROOT));
        }
        return new Address(
                address.getAddressIndicator().getRoutingIndicator() == RoutingIndicator.ROUTING_BASED_ON_DPC_AND_SSN,
                address.getSignalingPointCode(),
                Math.max(0, address.getSubsystemNumber()),
                title);
    }
}
