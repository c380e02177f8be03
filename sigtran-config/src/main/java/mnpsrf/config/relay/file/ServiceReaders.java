package mnpsrf.config.relay.file;

import static mnpsrf.config.ValueType.BOOLEAN;
import static mnpsrf.config.ValueType.NAME;
import static mnpsrf.config.ValueType.POINT_CODE;
import static mnpsrf.config.ValueType.integer;
import static mnpsrf.config.ValueType.oneOf;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import mnpsrf.config.AnswerTemplate;
import mnpsrf.config.Section;
import mnpsrf.config.ValueType;
import mnpsrf.config.relay.HigherLevelConfig;
import mnpsrf.config.relay.IdpRelayConfig;
import mnpsrf.config.relay.InConfig;
import mnpsrf.config.relay.MoSmsConfig;
import mnpsrf.config.relay.MtSmsConfig;
import mnpsrf.config.relay.NumberEdit;
import mnpsrf.config.relay.NumberTemplate;
import mnpsrf.config.relay.Operation;
import mnpsrf.config.relay.PrivacyConfig;
import mnpsrf.config.relay.Senders;
import mnpsrf.config.relay.SmsConfig;
import org.jspecify.annotations.Nullable;

/** The readers of the optional blocks, each of which turns a service on. */
final class ServiceReaders {
    static final int MAX_DELIVERERS = 1_000;

    private static final ValueType<Integer> SSN = integer(2, 255);
    private static final ValueType<Integer> SERVICE_KEY = integer(0, Integer.MAX_VALUE);

    /** The values of eventTypeBCSM. */
    private static final ValueType<Integer> EVENT =
            integer(1, 127).or("collectedInfo", 2).or("analysedInformation", 3);

    private static final ValueType<Integer> RELAYED_EVENT =
            EVENT.or("termAttemptAuthorized", 12).or("smsCollectedInfo", IdpRelayConfig.SMS_COLLECTED_INFO);

    private ServiceReaders() {}

    static UncheckedConfig.Services read(Section top, String ownNetwork) {
        Section sms = top.section("sms");
        var deliverers = sms.sections("deliverers", MAX_DELIVERERS, each -> deliverer(each, ownNetwork));
        var clients = sms.sections("clients", MAX_DELIVERERS, ServiceReaders::client);
        var smsConfig = new SmsConfig(
                sms.optional("plan", oneOf(SmsConfig.Plan.class), SmsConfig.Plan.CONVENTION),
                sms.list("no-agreement", NAME),
                sms.optional("refuse-with", oneOf(SmsConfig.Refusal.class), SmsConfig.Refusal.MAP_ERROR),
                UncheckedConfig.values(deliverers),
                UncheckedConfig.values(clients));
        return new UncheckedConfig.Services(
                in(top.section("in"), top.has("in")),
                new Block<>(smsConfig, sms),
                deliverers,
                clients,
                privacy(top.section("privacy")),
                higherLevelRelay(top.section("higher-level-relay"), top.has("higher-level-relay")),
                idpRelay(top.section("idp-relay"), top.has("idp-relay")),
                moSms(top.section("mo-sms"), top.has("mo-sms")),
                mtSms(top.section("mt-sms"), top.has("mt-sms")));
    }

    private static Block<Optional<InConfig>> in(Section s, boolean present) {
        Section subsystems = s.section("subsystems");
        Section originating = s.section("originating");
        var in = new InConfig(
                subsystems.optional("inap", SSN),
                subsystems.optional("cap", SSN),
                s.list("service-keys", SERVICE_KEY),
                Forms.connect(s),
                s.optional("not-ported", oneOf(InConfig.Answer.class), InConfig.Answer.CONTINUE),
                new InConfig.Originating(
                        originating.list("service-keys", SERVICE_KEY), originating.list("events", EVENT)),
                s.optional("ported-in", oneOf(InConfig.Answer.class), InConfig.Answer.CONNECT),
                s.optional("unallocated", oneOf(InConfig.Unallocated.class), InConfig.Unallocated.ERROR),
                s.optional("release-cause", integer(1, 127), 1));
        return new Block<>(present ? Optional.of(in) : Optional.empty(), s);
    }

    /** On a terminating call the called number is our subscriber's account, so by default that is left alone. */
    private static @Nullable IdpRelayConfig idpRelay(Section s, boolean present) {
        var config = new IdpRelayConfig(
                titles(s, present),
                s.list("service-keys", SERVICE_KEY),
                s.list(
                        "events",
                        RELAYED_EVENT,
                        List.of(
                                IdpRelayConfig.COLLECTED_INFO,
                                IdpRelayConfig.ANALYSED_INFORMATION,
                                IdpRelayConfig.SMS_COLLECTED_INFO)),
                edit(
                        s,
                        Forms.inIsup(s, "called-number", "{rn}{msisdn}"),
                        NumberEdit.Kind.OWN_PORTED_OUT,
                        NumberEdit.Kind.FOREIGN_PORTED_TO_FOREIGN,
                        NumberEdit.Kind.FOREIGN_PORTED_IN));
        return present ? config : null;
    }

    private static @Nullable MoSmsConfig moSms(Section s, boolean present) {
        var config = new MoSmsConfig(
                titles(s, present),
                edit(
                        s,
                        Forms.inMap(s, "destination", "{rn}{msisdn}"),
                        NumberEdit.Kind.OWN_PORTED_OUT,
                        NumberEdit.Kind.FOREIGN_PORTED_TO_FOREIGN),
                s.optional("check-sender", BOOLEAN, false));
        return present ? config : null;
    }

    private static @Nullable MtSmsConfig mtSms(Section s, boolean present) {
        ValueType<AnswerTemplate> imsi = AnswerTemplate.digits("{imsi}");
        var config = new MtSmsConfig(
                senders(s.section("senders")),
                s.optional("imsi", imsi, imsi.parse(imsi.example())),
                Forms.inMap(s, "node-number", "{rn}"));
        return present ? config : null;
    }

    private static List<String> titles(Section s, boolean present) {
        return present ? s.requiredList("global-titles", RelayTypes.TITLE) : s.list("global-titles", RelayTypes.TITLE);
    }

    private static NumberEdit edit(Section s, NumberTemplate form, NumberEdit.Kind... usual) {
        List<NumberEdit.Kind> classes = s.list("classes", oneOf(NumberEdit.Kind.class));
        return new NumberEdit(form, s.has("classes") ? Set.copyOf(classes) : Set.of(usual));
    }

    private static Block<SmsConfig.Deliverer> deliverer(Section s, String ownNetwork) {
        var deliverer = new SmsConfig.Deliverer(
                s.optional("for", NAME, ownNetwork),
                s.list("ranges", RelayTypes.RANGE, List.of("")),
                BlockReaders.destination(s, s.required("point-code", POINT_CODE)));
        return new Block<>(deliverer, s);
    }

    private static Block<SmsConfig.Client> client(Section s) {
        var client = new SmsConfig.Client(
                s.required("network", NAME),
                s.list("ranges", RelayTypes.RANGE, List.of("")),
                senders(s.section("senders")),
                s.optional("receive", BOOLEAN, false));
        return new Block<>(client, s);
    }

    static Senders senders(Section s) {
        return new Senders(s.list("global-titles", RelayTypes.TITLE), s.list("point-codes", POINT_CODE));
    }

    private static Block<PrivacyConfig> privacy(Section s) {
        Section router = s.section("sms-router");
        boolean present = s.has("sms-router");
        var smsRouter = new PrivacyConfig.SmsRouter(
                requiredIf(present, router, "global-title", RelayTypes.TITLE),
                BlockReaders.destination(router, requiredIf(present, router, "point-code", POINT_CODE)));
        var privacy = new PrivacyConfig(
                senders(s.section("query-senders")),
                Set.copyOf(s.list("refuse-from-outside", RelayTypes.PRIVATE_OPERATION)),
                present ? smsRouter : null);
        return new Block<>(privacy, s);
    }

    private static <T> T requiredIf(boolean needed, Section s, String key, ValueType<T> type) {
        return needed ? s.required(key, type) : s.optional(key, type, type.parse(type.example()));
    }

    private static HigherLevelConfig higherLevelRelay(Section s, boolean present) {
        return new HigherLevelConfig(
                operations(
                        present
                                ? s.requiredList("operations", RelayTypes.RELAYED_OPERATION)
                                : s.list("operations", RelayTypes.RELAYED_OPERATION)),
                s.optional("timeout", RelayTypes.TIMER, Duration.ofSeconds(10)),
                s.optional("ccbs-timeout", RelayTypes.CCBS_TIMER, Duration.ofHours(1)),
                s.optional("max-dialogues", integer(1, 1_000_000), 100_000));
    }

    /** A request for optimal routing is a sendRoutingInfo too. */
    static Set<Operation> operations(List<Operation> listed) {
        Set<Operation> all = new HashSet<>(listed);
        if (all.contains(Operation.SEND_ROUTING_INFO)) {
            all.add(Operation.OPTIMAL_ROUTING);
        }
        return Set.copyOf(all);
    }
}
