package mnpsrf.tools.query;

import java.io.IOException;
import java.net.BindException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Set;
import mnpsrf.app.cli.site.CommandFailure;
import mnpsrf.config.SocketAddresses;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.config.relay.ip.EnumConfig;
import mnpsrf.config.relay.ip.ListenerConfig;
import mnpsrf.config.relay.ip.SipConfig;
import mnpsrf.tools.sim.IpClient;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** A test call by ENUM or SIP, and the options that only those have. */
final class IpQuery {

    static final Set<String> PROTOCOLS = Set.of("enum", "sip");

    @Option(names = "--tcp", description = "For enum and sip: asks on TCP, in place of UDP.")
    boolean tcp;

    @Option(
            names = "--from",
            paramLabel = "ADDRESS",
            description =
                    "For enum, sip, s6c and mnpf: the address of this machine to ask from, which chooses the group of clients.")
    @Nullable
    InetAddress from;

    /** Returns the exit status. With no address, it asks at the first that the front end listens on. */
    int ask(
            CommandLine command,
            RelayConfig config,
            String protocol,
            String msisdn,
            @Nullable InetSocketAddress address,
            Duration timeout) {
        EnumConfig enumServer = protocol.equals("enum") ? config.enumServer() : null;
        SipConfig sip = protocol.equals("sip") ? config.sip() : null;
        ListenerConfig listener = enumServer != null ? enumServer.listener() : sip != null ? sip.listener() : null;
        if (listener == null) {
            throw new CommandFailure("the configuration has no block \"" + protocol + "\" (see docs/enum-and-sip.md)");
        }
        InetSocketAddress server = address != null
                ? address
                : QueryCommand.reachable(listener.listen().get(0));
        String place = SocketAddresses.format(server);
        String asked = enumServer != null ? enumServer.nameOf(msisdn) : "+" + msisdn;
        command.getErr()
                .printf(
                        "%s for %s, to %s on %s%n",
                        enumServer != null ? "NAPTR" : "INVITE", asked, place, tcp ? "TCP" : "UDP");
        IpClient client = new IpClient(server, from, tcp, timeout);
        try {
            IpClient.Answer answer = enumServer != null ? client.askEnum(asked) : client.askSip(asked);
            answer.lines().forEach(command.getOut()::println);
            return answer.found() ? 0 : 1;
        } catch (BindException e) {
            throw new CommandFailure("--from takes an address of this machine", e);
        } catch (PortUnreachableException | ConnectException e) {
            throw new CommandFailure("no relay listens at " + place + ". Start it with srf run.", e);
        } catch (IOException e) {
            throw new CommandFailure(
                    place + " gave no answer"
                            + (e instanceof SocketTimeoutException ? " within " + timeout.toSeconds() + " s" : "")
                            + ". It answers only the addresses in " + protocol
                            + ".clients: list this machine's, or choose one with --from.",
                    e);
        }
    }
}
