package mnpsrf.ss7.routing;

import mnpsrf.config.AnswerTemplate;
import mnpsrf.portability.Network;
import mnpsrf.portability.Resolution;
import mnpsrf.sigtran.Digits;

/** Writes the digits of a template for a number that has been looked up. Immutable, and it allocates nothing. */
public final class TemplateWriter {

    private final RoutingPlan plan;
    private final Digits[] literals;
    private final AnswerTemplate.Field[] fields;

    public TemplateWriter(RoutingPlan plan, AnswerTemplate template) {
        this.plan = plan;
        literals = template.literals().stream().map(Digits::of).toArray(Digits[]::new);
        fields = template.fields().toArray(AnswerTemplate.Field[]::new);
    }

    /** Takes the international number as it was dialled. */
    public Digits write(Resolution found, Digits msisdn, Digits out) {
        Network serving = found.serving();
        out.clear().append(literals[0]);
        for (int i = 0; i < fields.length; i++) {
            switch (fields[i]) {
                case MSISDN -> out.append(msisdn);
                case NSN -> out.append(msisdn, serving.country().code().length());
                case CC -> append(serving.country().code(), out);
                case RN -> out.append(plan.addresses().of(serving).routingNumber(found));
                case MCC -> append(serving.config().mcc(), out);
                case MNC -> append(serving.config().mnc(), out);
                case MNC3 ->
                    append(serving.config().mnc(), serving.config().mnc().length() < 3 ? out.append(0) : out);
                case IMSI -> out.append(plan.addresses().of(serving).genericImsi());
                default -> throw new IllegalStateException(fields[i] + " is not made of digits");
            }
            out.append(literals[i + 1]);
        }
        return out;
    }

    private static void append(String decimal, Digits out) {
        for (int i = 0; i < decimal.length(); i++) {
            out.append(decimal.charAt(i) - '0');
        }
    }
}
