package mnpsrf.ss7.routing;

import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import mnpsrf.config.relay.InConfig;
import mnpsrf.config.relay.Operation;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.sigtran.Digits;
import org.jspecify.annotations.Nullable;

/** A configuration, turned into the tables that a message is looked up in. It never changes, so every thread shares one. */
public final class RoutingPlan {
    private final RelayConfig config;
    private final NumberPlan numbers;
    private final Countries countries;
    private final AddressBook addresses;
    private final TitlePlan titles;
    private final RoutingNumbers routingNumbers;

    private final Digits ownTitle;
    private final SmsPlan sms;
    private final ForeignPointCodes foreignPointCodes;

    private final SenderList querySenders;
    private final boolean relaysDialogues;
    private final boolean routesByOperation;
    private final boolean[] subscriberSsns = new boolean[256];
    private final boolean[] inSsns = new boolean[256];
    private final Set<Operation> endedDialogues = EnumSet.noneOf(Operation.class);

    public RoutingPlan(Configuration configuration) {
        config = configuration.config();
        numbers = configuration.numbers();
        countries = new Countries(config, numbers);

        addresses = new AddressBook(config, numbers);
        titles = new TitlePlan(config, numbers, countries.home().numbering());
        routingNumbers = new RoutingNumbers(numbers, countries);

        sms = new SmsPlan(config);
        foreignPointCodes = new ForeignPointCodes(config);

        querySenders = new SenderList(config.privacy().querySenders());
        endedDialogues.addAll(config.higherLevelRelay().operations());

        relaysDialogues = !endedDialogues.isEmpty();
        routesByOperation = relaysDialogues
                || config.mtSms() != null
                || countries.all().stream()
                        .anyMatch(each -> !each.routing().numberFromArgument().isEmpty())
                || !sms.isUsual();
        InConfig in = config.in();
        if (in != null) {
            Stream.of(in.inapSsn(), in.capSsn()).filter(Objects::nonNull).forEach(ssn -> inSsns[ssn] = true);
        }
        ownTitle = Digits.of(config.node().globalTitle());
        countries.all().forEach(each -> each.routing().subscriberSsns().forEach(ssn -> subscriberSsns[ssn] = true));
    }

    public RelayConfig config() {
        return config;
    }

    public NumberPlan numbers() {
        return numbers;
    }

    public Countries countries() {
        return countries;
    }

    public AddressBook addresses() {
        return addresses;
    }

    public TitlePlan titles() {
        return titles;
    }

    public RoutingNumbers routingNumbers() {
        return routingNumbers;
    }

    public Digits ownTitle() {
        return ownTitle;
    }

    public SmsPlan sms() {
        return sms;
    }

    public ForeignPointCodes foreignPointCodes() {
        return foreignPointCodes;
    }

    public SenderList querySenders() {
        return querySenders;
    }

    /** Whether the higher-level relay is on. */
    public boolean relaysDialogues() {
        return relaysDialogues;
    }

    /** Whether any message's route may depend on its operation, and not only that of a request for the NPLR. */
    public boolean routesByOperation() {
        return routesByOperation;
    }

    /** Whether messages for a subsystem at our own point code are served. Our own dialogues use their senders' subsystems. */
    public boolean isOurSubsystem(int ssn) {
        return ssn > 0 && (subscriberSsns[ssn] || isInSubsystem(ssn) || relaysDialogues);
    }

    /** Whether it is a subsystem of the intelligent network, at which we answer InitialDP. */
    public boolean isInSubsystem(int ssn) {
        return inSsns[Math.max(ssn, 0)];
    }

    public boolean endsDialoguesOf(@Nullable Operation operation) {
        return relaysDialogues && endedDialogues.contains(operation);
    }
}
