package mnpsrf.ss7.relay;

import java.util.Objects;
import mnpsrf.config.relay.NumberEdit;
import mnpsrf.config.relay.NumberTemplate;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.portability.Country;
import mnpsrf.portability.NumberClass;
import mnpsrf.portability.Resolution;
import mnpsrf.portability.Resolver;
import mnpsrf.portability.status.Outcome;
import mnpsrf.sigtran.DialledNumber;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.tcap.BerEditor;
import mnpsrf.ss7.message.Message;
import mnpsrf.ss7.message.Reason;
import mnpsrf.ss7.message.Verdict;
import mnpsrf.ss7.routing.Natures;
import mnpsrf.ss7.routing.RoutingPlan;
import mnpsrf.ss7.routing.Rule;
import mnpsrf.ss7.routing.TemplateWriter;
import mnpsrf.ss7.routing.WireNumbers;

/**
 * Puts the routing number into the dialled number of a message that is being relayed. Whatever goes wrong, the message goes on as
 * it came: a call must never fail because it could not be edited. One thread's.
 */
final class NumberEditor {

    /** Where no lengths are configured, a number that is not ported and has fewer digits after its country code is a short code. */
    private static final int MIN_NATIONAL_DIGITS = 7;

    private final Resolver resolver;
    private final CallingParty sender;
    private final TemplateWriter template;
    private final boolean[] edited = new boolean[NumberClass.values().length];
    private final int isupNature;
    private final int mapNature;
    private final BerEditor ber = new BerEditor();
    private final Digits msisdn = new Digits();
    private final Digits digits = new Digits();
    private final byte[] field = new byte[Digits.CAPACITY];
    private final Octets replacement = new Octets();

    /** A nature that is given as a number is in ISUP's code if the message may have ISUP's numbers, and else in MAP's. */
    NumberEditor(RoutingPlan plan, NumberEdit edit, boolean mayBeIsup, Resolver resolver, CallingParty sender) {
        this.resolver = resolver;
        this.sender = sender;
        NumberTemplate form = edit.form();
        template = new TemplateWriter(plan, form.digits());
        edit.classes().forEach(each -> edited[NumberClass.valueOf(each.name()).ordinal()] = true);
        isupNature = Natures.inIsup(form.nature(), form.natureCode());
        mapNature = Natures.inMap(form.nature(), mayBeIsup ? null : form.natureCode());
    }

    /** The message has been given its way out. Its number may grow to so many digits. */
    void edit(Message message, DialledNumber number, int maxDigits) {
        Verdict verdict = message.verdict();
        long packed = number.isTelephoneNumber()
                ? WireNumbers.pack(sender.international(message, Natures.of(number), number.digits, msisdn))
                : Msisdn.NONE;
        verdict.setNumber(packed);
        Resolution found = packed == Msisdn.NONE ? null : resolver.resolve(packed);
        if (found != null && Reason.ofFailed(found) != null) {
            verdict.noteIfRelayed(Objects.requireNonNull(Reason.ofFailed(found)));
        } else if (found == null || found.result() != Resolution.Result.FOUND || isShortCode(found)) {
            verdict.decide(null, Rule.NO_SUBSCRIBER_TO_EDIT);
        } else if (!edited[found.numberClass().ordinal()]) {
            verdict.decide(found, Rule.CLASS_NOT_EDITED);
        } else {
            verdict.decide(found, Rule.EDITED);
            if (number.lengthWith(template.write(found, msisdn, digits)) > maxDigits) {
                verdict.noteIfRelayed(Reason.NOT_EDITED_TOO_LONG);
            } else if (verdict.outcome() == Outcome.RELAYED) {
                replacement.wrap(field, 0, number.encode(digits, number.isIsup() ? isupNature : mapNature, field));
                if (!message.departure().edit(ber, number.field, replacement)) {
                    verdict.setReason(Reason.NOT_EDITED_UNREADABLE);
                }
            }
        }
    }

    private static boolean isShortCode(Resolution found) {
        Country country = found.rangeHolder().country();
        return !country.lengths().isEmpty()
                ? !found.hasUsualLength()
                : Msisdn.length(found.number()) < country.code().length() + MIN_NATIONAL_DIGITS && !found.isPorted();
    }
}
