package mnpsrf.tools.codecs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.sccp.SccpAddress;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.mobicents.protocols.ss7.indicator.NatureOfAddress;
import org.mobicents.protocols.ss7.indicator.NumberingPlan;
import org.mobicents.protocols.ss7.indicator.RoutingIndicator;
import org.mobicents.protocols.ss7.sccp.impl.parameter.BCDEvenEncodingScheme;
import org.mobicents.protocols.ss7.sccp.impl.parameter.BCDOddEncodingScheme;
import org.mobicents.protocols.ss7.sccp.impl.parameter.GlobalTitle0001Impl;
import org.mobicents.protocols.ss7.sccp.impl.parameter.GlobalTitle0010Impl;
import org.mobicents.protocols.ss7.sccp.impl.parameter.GlobalTitle0011Impl;
import org.mobicents.protocols.ss7.sccp.impl.parameter.GlobalTitle0100Impl;
import org.mobicents.protocols.ss7.sccp.impl.parameter.SccpAddressImpl;
import org.mobicents.protocols.ss7.sccp.parameter.EncodingScheme;
import org.mobicents.protocols.ss7.sccp.parameter.GlobalTitle;

/** An SCCP address of any ITU form, for either codec. A point code or subsystem of 0 is absent. */
record AnyAddress(
        boolean onSsn,
        int pointCode,
        int ssn,
        int gti,
        int type,
        NumberingPlan plan,
        NatureOfAddress nature,
        String digits) {

    static Arbitrary<AnyAddress> all() {
        return Combinators.combine(
                        Arbitraries.of(true, false),
                        absentOrUpTo(0x3FFF),
                        absentOrUpTo(255),
                        Arbitraries.of(0, 1, 2, 3, 4),
                        Arbitraries.integers().between(0, 255),
                        Arbitraries.of(NumberingPlan.class),
                        Arbitraries.of(NatureOfAddress.class),
                        Arbitraries.strings()
                                .withChars("0123456789ABCDEF")
                                .ofMinLength(1)
                                .ofMaxLength(24))
                .as(AnyAddress::new)
                .filter(each -> each.gti != 2 || each.digits.length() % 2 == 0)
                .filter(each -> each.gti != 0 || (each.onSsn && each.ssn > 0));
    }

    private static Arbitrary<Integer> absentOrUpTo(int max) {
        return Arbitraries.oneOf(Arbitraries.just(0), Arbitraries.integers().between(1, max));
    }

    SccpAddressImpl theirs() {
        EncodingScheme scheme =
                digits.length() % 2 == 0 ? BCDEvenEncodingScheme.INSTANCE : BCDOddEncodingScheme.INSTANCE;
        GlobalTitle title = switch (gti) {
            case 1 -> new GlobalTitle0001Impl(digits, nature);
            case 2 -> new GlobalTitle0010Impl(digits, type);
            case 3 -> new GlobalTitle0011Impl(digits, type, scheme, plan);
            case 4 -> new GlobalTitle0100Impl(digits, type, scheme, plan, nature);
            default -> null;
        };
        return new SccpAddressImpl(
                onSsn ? RoutingIndicator.ROUTING_BASED_ON_DPC_AND_SSN : RoutingIndicator.ROUTING_BASED_ON_GLOBAL_TITLE,
                title,
                pointCode,
                ssn == 0 ? -1 : ssn);
    }

    SccpAddress ours() {
        SccpAddress address = new SccpAddress();
        address.routeOnSsn = onSsn;
        address.pointCode = pointCode == 0 ? SccpAddress.ABSENT : pointCode;
        address.ssn = ssn == 0 ? SccpAddress.ABSENT : ssn;
        address.gti = gti;
        address.translationType = gti >= 2 ? type : SccpAddress.ABSENT;
        address.numberingPlan = gti >= 3 ? plan.getValue() : SccpAddress.ABSENT;
        address.nature = gti == 1 || gti == 4 ? nature.getValue() : SccpAddress.ABSENT;
        address.digits.append(Digits.of(gti == 0 ? "" : digits));
        return address;
    }

    void assertSameAs(Octets encoded) {
        SccpAddress read = new SccpAddress();
        assertThat(read.decode(encoded)).isTrue();
        assertThat(fields(read)).isEqualTo(fields(ours()));
    }

    private static List<Object> fields(SccpAddress it) {
        return List.of(
                it.routeOnSsn,
                it.pointCode,
                it.ssn,
                it.gti,
                it.translationType,
                it.numberingPlan,
                it.nature,
                it.digits.toString());
    }

    /** By their text, since jSS7's equals leaves fields out. */
    void assertSameAs(org.mobicents.protocols.ss7.sccp.parameter.SccpAddress read) {
        assertThat(read.toString()).isEqualToIgnoringCase(theirs().toString());
    }
}
