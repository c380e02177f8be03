package mnpsrf.tools.query;

import java.io.EOFException;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mnpsrf.app.cli.site.CommandFailure;
import mnpsrf.app.cli.site.CountryOption;
import mnpsrf.app.cli.site.Site;
import mnpsrf.config.relay.HlrConfig;
import mnpsrf.config.relay.LinkConfig;
import mnpsrf.config.relay.NetworkConfig;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.npdb.model.BadValueException;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.portability.Network;
import mnpsrf.portability.NumberPlan;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.jss7.Unitdata;
import mnpsrf.tools.sim.Answer;
import mnpsrf.tools.sim.Operation;
import mnpsrf.tools.sim.Outgoing;
import mnpsrf.tools.sim.Question;
import mnpsrf.tools.sim.Recipient;
import mnpsrf.tools.sim.SocketAsp;
import mnpsrf.tools.sim.Ssf;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "query",
        sortOptions = false,
        description = "Makes a test call: asks a running relay about a number, and prints what comes back.",
        footer = "%nExample: srf query sri 0401000001")
public final class QueryCommand implements Callable<Integer> {
    private static final Map<String, Operation> OPERATIONS = Map.of(
            "sri",
            Operation.SRI,
            "sri-sm",
            Operation.SRI_FOR_SM,
            "mt-sms",
            Operation.SRI_FOR_SM,
            "ati",
            Operation.ATI,
            "mnp-ati",
            Operation.PORTABILITY_ATI,
            "portability",
            Operation.PORTABILITY_ATI);
    private static final Set<String> INITIAL_DP = Set.of("idp", "initialdp");
    private static final String NAMES =
            "sri, sri-sm, ati, mnp-ati, idp, idp-relay, idp-sms, mo-sms, sender-check, mt-sms, enum, sip, s6c or mnpf";
    private static final int MAX_TIMEOUT = 300;

    @Spec
    CommandSpec command;

    @Parameters(index = "0", paramLabel = "QUERY", description = "One of " + NAMES + ".")
    String operationName;

    @Parameters(index = "1", paramLabel = "NUMBER", description = "National or international.")
    String number;

    @Mixin
    Site site;

    @Mixin
    CountryOption country;

    @Option(
            names = "--link",
            paramLabel = "NAME",
            description = "The link to connect to. Default: the first that listens on TCP.")
    @Nullable
    String linkName;

    @Option(
            names = "--connect",
            paramLabel = "HOST:PORT",
            description = "Where to connect, in place of the link's or the listener's address.")
    @Nullable
    String connect;

    @Option(names = "--routing-context", paramLabel = "N", description = "Default: the link's first.")
    @Nullable
    Long routingContext;

    @Option(
            names = "--point-code",
            paramLabel = "N",
            description = "The point code to ask from. Default: that of one of our nodes on the link.")
    @Nullable
    Integer pointCode;

    @Option(
            names = "--calling-title",
            paramLabel = "DIGITS",
            description = "The international global title to ask from. Default: one of that node's.")
    @Nullable
    String callingTitle;

    @Option(names = "--map-version", paramLabel = "N", description = "1, 2 or 3. Default: 3.")
    int version = 3;

    @Option(
            names = "--cap-version",
            paramLabel = "N",
            description =
                    "For the idp queries: 1 to 4. Default: 2. For idp-sms, which CAP 3 brought, a lower one means 3.")
    int capVersion = 2;

    @Option(
            names = "--service-key",
            paramLabel = "N",
            description = "For the idp queries. Default: the first of in.service-keys, or of idp-relay.service-keys.")
    @Nullable
    Integer serviceKey;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "How long to wait for the relay. Default: 5.")
    int timeout = 5;

    @Option(
            names = "--force",
            description =
                    "Ask even on a link in use. Real traffic that comes to the query is lost. It also lets a query reach a real SCP or SMSC.")
    boolean force;

    @Mixin
    IpQuery ip;

    @Mixin
    SmsQuery sms;

    @Mixin
    ServiceQuery service;

    @Override
    public Integer call() throws Exception {
        require(timeout >= 1 && timeout <= MAX_TIMEOUT, "--timeout takes 1 to " + MAX_TIMEOUT + " seconds");
        String protocol = operationName.toLowerCase(Locale.ROOT);
        if (IpQuery.PROTOCOLS.contains(protocol)) {
            return ip.ask(
                    command.commandLine(),
                    site.config(),
                    protocol,
                    msisdn(site.configuration().numbers()),
                    connect == null ? null : resolved(named(connect)),
                    Duration.ofSeconds(timeout));
        }
        if (SmsQuery.PROTOCOLS.contains(protocol)) {
            return sms.ask(
                    command.commandLine(),
                    site.config(),
                    protocol,
                    msisdn(site.configuration().numbers()),
                    new SmsQuery.Way(
                            connect == null ? null : resolved(named(connect)), ip.from, Duration.ofSeconds(timeout)));
        }
        require(!ip.tcp && ip.from == null && sms.peer == null, "--tcp, --from and --as are not for a query on SS7");
        Operation operation = checkedOperation();
        RelayConfig config = site.config();
        if (!config.hasSs7()) {
            throw new CommandFailure("the configuration has no links, so ask by enum, sip, s6c or mnpf");
        }
        String msisdn = msisdn(site.configuration().numbers());
        if (service.sender != null) {
            service.sender = msisdn(site.configuration().numbers(), service.sender);
        }
        LinkConfig link = link(config);
        Request request = ServiceQuery.PASSING.contains(protocol)
                ? passing(protocol, config, link, msisdn)
                : operation == null ? initialDp(config, msisdn) : inMap(operation, msisdn);
        InetSocketAddress address = address(link);
        Caller caller = protocol.equals("mt-sms")
                ? Caller.ofMtSms(config, link.name(), pointCode, callingTitle)
                : Caller.choose(config, link.name(), pointCode, callingTitle);
        var label = new Unitdata.Label(
                caller.pointCode(),
                Objects.requireNonNullElse(link.pointCode(), config.node().pointCode()),
                Objects.requireNonNullElse(link.networkIndicator(), Unitdata.NATIONAL_NETWORK),
                0);
        String place = address.getHostString() + ":" + address.getPort();
        try (TestCall call = new TestCall(open(address, place, link), Duration.ofSeconds(timeout))) {
            if (call.linkIsInUse() && !force) {
                throw new CommandFailure(
                        "the link at " + place + " is in use, and a second peer would take real traffic from it. "
                                + "Add a link for tests and name it with --link (see docs/test-calls.md), or accept the loss with --force.");
            }
            command.commandLine()
                    .getErr()
                    .printf(
                            "%s for %s, to %s from point code %d, title %s%n",
                            request.title(),
                            msisdn,
                            place,
                            caller.pointCode(),
                            caller.address().digits());
            try (Outgoing dialogue = request.sending().open(label, caller.address())) {
                return print(call.ask(dialogue), config);
            }
        } catch (SocketTimeoutException e) {
            throw new CommandFailure(place + " did not answer as an M3UA link within " + timeout + " s", e);
        } catch (EOFException e) {
            throw new CommandFailure(place + " closed the connection; the relay's log says why", e);
        } catch (IOException e) {
            throw new CommandFailure(place + ": " + e.getMessage(), e);
        }
    }

    private record Request(String title, Outgoing.Request sending) {}

    private Request passing(String name, RelayConfig config, LinkConfig link, String msisdn) {
        String title = ServiceQuery.title(name, config);
        if (!force && !Caller.comesBack(config, link.name(), title)) {
            throw new CommandFailure("the relay would pass this on to the real node " + title
                    + ", which may charge or deliver it, and the query would not see it go. Use srf explain NUMBER --operation "
                    + name + ", or send it with --force.");
        }
        return new Request(
                name.startsWith("idp") ? "InitialDP by way of " + title : "A short message by way of " + title,
                service.request(name, config, msisdn, version, capVersion, serviceKey));
    }

    private Request inMap(Operation operation, String msisdn) {
        Question question = Question.of(operation, msisdn).inVersion(version);
        return new Request(operation.title() + " (MAP " + version + ")", Outgoing.of(question));
    }

    private Request initialDp(RelayConfig config, String msisdn) {
        var in = config.in();
        if (in == null) {
            throw new CommandFailure("the configuration has no block \"in\", so the relay answers no InitialDP");
        }
        // The relay tells the protocols apart by the application context, so it answers CAP on INAP's subsystem too.
        Integer ssn = in.capSsn() != null ? in.capSsn() : in.inapSsn();
        Address database = Address.of(config.node().globalTitle(), Objects.requireNonNull(ssn));
        int key = serviceKey != null
                ? serviceKey
                : in.serviceKeys().stream().findFirst().orElse(0);
        return new Request(
                "InitialDP (CAP " + capVersion + ", service key " + key + ")",
                Outgoing.initialDp(capVersion, key, msisdn, false, database));
    }

    /** Null for a query that is not addressed to the number. */
    private @Nullable Operation checkedOperation() {
        Operation operation = OPERATIONS.get(operationName.toLowerCase(Locale.ROOT));
        if (operation == null
                && !ServiceQuery.PASSING.contains(operationName.toLowerCase(Locale.ROOT))
                && !INITIAL_DP.contains(operationName.toLowerCase(Locale.ROOT))) {
            throw usage("'" + operationName + "' is not a query; use " + NAMES);
        }
        if (operation != null) {
            require(operation.hasVersion(version), operation.title() + " has no MAP version " + version);
        }
        require(version >= 1 && version <= 3, "--map-version takes 1 to 3");

        require(capVersion >= 1 && capVersion <= Ssf.LAST_VERSION, "--cap-version takes 1 to " + Ssf.LAST_VERSION);
        require(serviceKey == null || serviceKey >= 0, "--service-key takes 0 to " + Integer.MAX_VALUE);
        require(
                pointCode == null || (pointCode >= 1 && pointCode <= Caller.MAX_POINT_CODE),
                "--point-code takes 1 to " + Caller.MAX_POINT_CODE);
        require(routingContext == null || routingContext >>> 32 == 0, "--routing-context takes 0 to 4294967295");
        require(
                callingTitle == null || callingTitle.matches("[0-9]{1,15}"),
                "--calling-title takes up to 15 digits, with no +");
        return operation;
    }

    private String msisdn(NumberPlan plan) {
        return msisdn(plan, number);
    }

    private String msisdn(NumberPlan plan, String typed) {
        try {
            String msisdn = plan.reader(plan.requireCountry(country.name())).anyNumber(typed);
            long owner = plan.lookedUpAs(Msisdn.parse(msisdn));
            Network holder = plan.rangeHolder(owner);
            if (holder != null && !holder.country().allowsLength(Msisdn.length(owner))) {
                command.commandLine()
                        .getErr()
                        .printf(
                                "warning: %s has %d digits, but %s is %s%n",
                                msisdn,
                                msisdn.length(),
                                holder.country().config().key("numbering.lengths"),
                                holder.country().lengths());
            }
            return msisdn;
        } catch (BadValueException e) {
            throw usage(String.valueOf(e.getMessage()));
        }
    }

    private LinkConfig link(RelayConfig config) {
        List<LinkConfig> links = config.links();
        if (linkName != null) {
            return links.stream()
                    .filter(link -> link.name().equals(linkName))
                    .findFirst()
                    .orElseThrow(() -> usage("there is no link '" + linkName + "'; the links are "
                            + links.stream().map(LinkConfig::name).collect(Collectors.joining(", "))));
        }
        return links.stream().filter(QueryCommand::listensOnTcp).findFirst().orElse(links.get(0));
    }

    private static boolean listensOnTcp(LinkConfig link) {
        return link.transport() == LinkConfig.Transport.TCP && !link.listen().isEmpty();
    }

    private InetSocketAddress named(String hostAndPort) {
        Matcher parts = Pattern.compile("\\[?(.+?)]?:([0-9]{1,5})").matcher(hostAndPort);
        require(
                parts.matches() && Integer.parseInt(parts.group(2)) <= 0xFFFF,
                "--connect takes HOST:PORT, such as 127.0.0.1:2905");
        return InetSocketAddress.createUnresolved(parts.group(1), Integer.parseInt(parts.group(2)));
    }

    private static InetSocketAddress resolved(InetSocketAddress address) {
        InetSocketAddress resolved =
                address.isUnresolved() ? new InetSocketAddress(address.getHostString(), address.getPort()) : address;
        if (resolved.isUnresolved()) {
            throw new CommandFailure("the host " + address.getHostString() + " is not known");
        }
        return resolved;
    }

    private InetSocketAddress address(LinkConfig link) {
        if (connect != null) {
            return named(connect);
        }
        if (!listensOnTcp(link)) {
            throw new CommandFailure(
                    "link " + link.name() + " does not listen on TCP. Add a link for tests (see docs/test-calls.md).");
        }
        return reachable(link.listen().get(0));
    }

    static InetSocketAddress reachable(InetSocketAddress listen) {
        boolean any = !listen.isUnresolved() && listen.getAddress().isAnyLocalAddress();
        return any ? new InetSocketAddress(InetAddress.getLoopbackAddress(), listen.getPort()) : listen;
    }

    private SocketAsp open(InetSocketAddress address, String place, LinkConfig link) {
        if (!link.peerRoutingContexts().isEmpty()) {
            throw new CommandFailure(
                    "link " + link.name()
                            + " has a routing context for each direction, which a test call cannot use. Add a link for tests (see docs/test-calls.md).");
        }
        Long context = routingContext != null
                ? routingContext
                : link.routingContexts().stream().findFirst().orElse(null);
        try {
            return new SocketAsp(resolved(address), context, Duration.ofSeconds(timeout));
        } catch (IOException e) {
            throw new CommandFailure(
                    "no relay answers at " + place + " (" + e.getMessage()
                            + "). Start it with srf run; its links stay down until numbers have been imported.",
                    e);
        }
    }

    private int print(TestCall.Outcome outcome, RelayConfig config) throws Exception {
        PrintWriter out = command.commandLine().getOut();
        if (outcome instanceof TestCall.Answered answered) {
            out.println(answered.answer());
            return answered.answer().kind() == Answer.Kind.RESULT ? 0 : 1;
        }
        if (outcome instanceof TestCall.Relayed relayed) {
            int dpc = relayed.message().label().dpc();
            out.printf(
                    "relayed to point code %d%s, called address %s%s%n",
                    dpc,
                    names(config, dpc),
                    relayed.message().called().digits(),
                    ServiceQuery.PASSING.contains(operationName.toLowerCase(Locale.ROOT))
                            ? Recipient.of(relayed.message())
                                    .map(heard -> ", " + heard)
                                    .orElse("")
                            : "");
            return 0;
        }
        throw new CommandFailure(
                "no answer within " + timeout + " s. If the relay sent the query on over another link, "
                        + "the answer needs a way back to the calling title (see docs/test-calls.md).");
    }

    /** The HLRs and networks at a point code. */
    private static String names(RelayConfig config, int pointCode) {
        String names = Stream.concat(
                        config.hlrs().stream()
                                .filter(hlr -> hlr.destination().pointCode() == pointCode)
                                .map(HlrConfig::name),
                        config.networks().stream()
                                .filter(network -> network.destination() != null
                                        && network.destination().pointCode() == pointCode)
                                .map(NetworkConfig::name))
                .collect(Collectors.joining(", "));
        return names.isEmpty() ? "" : " (" + names + ")";
    }

    private void require(boolean condition, String otherwise) {
        if (!condition) {
            throw usage(otherwise);
        }
    }

    private ParameterException usage(String message) {
        return new ParameterException(command.commandLine(), message);
    }
}
