package mnpsrf.tools.query;

import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.net.ssl.SSLContext;
import mnpsrf.app.cli.site.CommandFailure;
import mnpsrf.config.SocketAddresses;
import mnpsrf.config.relay.DiameterConfig;
import mnpsrf.config.relay.HlrConfig;
import mnpsrf.config.relay.LinkConfig;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.config.relay.ip.MnpfConfig;
import mnpsrf.config.tls.MutualTls;
import mnpsrf.ip.http2.Http2Client;
import mnpsrf.ip.mnpf.MnpfDialect;
import mnpsrf.tools.sim.DiameterNode;
import mnpsrf.tools.sim.DiameterPacket;
import mnpsrf.tools.sim.DiameterPeer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** A test call by Diameter S6c or to the MNPF, and the options that only those have. */
final class SmsQuery {
    static final Set<String> PROTOCOLS = Set.of("s6c", "mnpf");

    private static final String IDENTITY = "srf-query";

    @Option(
            names = "--as",
            paramLabel = "IDENTITY",
            description = "For s6c: the peer to ask as. Default: " + IDENTITY
                    + " if there is one, or else the first that is neither dialled nor a next hop.")
    @Nullable
    String peer;

    @Option(
            names = "--certificate",
            paramLabel = "FILE",
            description = "For s6c and mnpf with TLS: the PEM certificate to show. Default: the relay's own.")
    @Nullable
    Path certificate;

    @Option(names = "--key", paramLabel = "FILE", description = "That certificate's key.")
    @Nullable
    Path key;

    /** How a call is made. With no address, it goes to the first that the front end listens on. */
    record Way(
            @Nullable InetSocketAddress address, @Nullable InetAddress from, Duration timeout) {
        InetSocketAddress server(List<InetSocketAddress> listen) {
            return address != null ? address : QueryCommand.reachable(listen.get(0));
        }
    }

    /** Returns the exit status. */
    int ask(CommandLine command, RelayConfig config, String protocol, String msisdn, Way way) {
        DiameterConfig diameter = protocol.equals("s6c") ? config.diameter() : null;
        MnpfConfig mnpf = protocol.equals("mnpf") ? config.mnpf() : null;
        if (diameter == null && mnpf == null) {
            throw new CommandFailure("the configuration has no block \"" + protocol.replace("s6c", "diameter")
                    + "\" (see docs/diameter-and-5g.md)");
        } else if (diameter != null
                && (diameter.listen().isEmpty() || diameter.transport() != LinkConfig.Transport.TCP)) {
            throw new CommandFailure(
                    "diameter does not listen on TCP, which a test call needs. Use srf explain NUMBER --operation s6c.");
        }
        InetSocketAddress server = way.server(
                diameter != null
                        ? diameter.listen()
                        : Objects.requireNonNull(mnpf).listener().listen());
        String place = SocketAddresses.format(server);
        try {
            return diameter != null
                    ? s6c(command, diameter, identity(diameter, config.hlrs()), msisdn, server, way)
                    : mnpf(command, Objects.requireNonNull(mnpf), msisdn, server, way);
        } catch (ConnectException e) {
            throw new CommandFailure("no relay listens at " + place + ". Start it with srf run.", e);
        } catch (SocketTimeoutException e) {
            throw new CommandFailure(place + " gave no answer within " + way.timeout.toSeconds() + " s", e);
        } catch (EOFException | SocketException e) {
            throw new CommandFailure(
                    place
                            + " closed the connection. It may not admit this address, or have this peer connected already; its log says which.",
                    e);
        } catch (IOException e) {
            throw new CommandFailure(place + ": " + e.getMessage(), e);
        }
    }

    private @Nullable SSLContext tls(@Nullable MutualTls relays) throws IOException {
        if ((certificate == null) != (key == null)) {
            throw new CommandFailure("--certificate and --key go together");
        }
        return relays == null
                ? null
                : (certificate == null || key == null
                                ? relays
                                : new MutualTls("the query's tls", certificate, key, relays.authorities()))
                        .load();
    }

    private int mnpf(CommandLine command, MnpfConfig config, String msisdn, InetSocketAddress server, Way way)
            throws IOException {
        command.getErr().printf("GET %s%s, to %s%n", MnpfDialect.PATH, msisdn, SocketAddresses.format(server));
        try (Http2Client client = new Http2Client(server, way.from, tls(config.tls()), way.timeout)) {
            Http2Client.Response response = client.send("GET", MnpfDialect.PATH + msisdn, "", "");
            command.getOut().println(response.status() + " " + response.body().replaceAll("\\p{Cntrl}", " "));
            return response.status() == 200 ? 0 : 1;
        }
    }

    private int s6c(
            CommandLine command,
            DiameterConfig config,
            String identity,
            String msisdn,
            InetSocketAddress server,
            Way way)
            throws IOException {
        DiameterNode node = new DiameterNode(identity, config.realm());
        command.getErr().printf("SRR for %s, to %s as %s%n", msisdn, SocketAddresses.format(server), node.identity());
        SSLContext tls = tls(config.tls());
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            socket.bind(new InetSocketAddress(way.from, 0));
            socket.connect(server, (int) way.timeout.toMillis());
            // The relay has its own time to wait for the next hop.
            DiameterPeer smsc = new DiameterPeer(
                            node,
                            tls == null
                                    ? socket
                                    : tls.getSocketFactory().createSocket(socket, null, server.getPort(), true),
                            way.timeout.plus(config.timers().request()))
                    .open();
            DiameterPacket answer = smsc.ask(node.srr(msisdn, config.realm()));
            while (answer.isRequest()) { // Someone's real request: "too busy" has its sender try elsewhere.
                answer = smsc.ask(node.answer(answer, 3004));
            }
            String redirect = answer.text(DiameterPacket.REDIRECT_HOST) + answer.text(DiameterPacket.REDIRECT_REALM);
            command.getOut()
                    .println(answer.result() + " from " + answer.text(DiameterPacket.ORIGIN_HOST) + " in "
                            + answer.text(DiameterPacket.ORIGIN_REALM)
                            + (redirect.isEmpty() ? "" : ": a redirect to " + redirect)
                            + (answer.text(DiameterPacket.ERROR_MESSAGE).isEmpty()
                                    ? ""
                                    : ": " + answer.text(DiameterPacket.ERROR_MESSAGE)));
            smsc.ask(node.request(0, DiameterPacket.DPR, 0).with(DiameterPacket.Avp.of(273, 0)));
            return answer.result() / 1_000 == 2 || !redirect.isEmpty() ? 0 : 1;
        }
    }

    /** A next hop would be sent real requests while the call lasts. */
    private String identity(DiameterConfig config, List<HlrConfig> hlrs) {
        List<String> idle = config.peers().stream()
                .filter(each -> each.connect().isEmpty())
                .map(DiameterConfig.Peer::identity)
                .filter(name ->
                        config.routes().stream().noneMatch(route -> route.via().contains(name)))
                .filter(name -> hlrs.stream().noneMatch(hlr -> name.equals(hlr.diameterHost())))
                .toList();
        if (peer == null && idle.isEmpty()) {
            throw new CommandFailure(
                    "every peer is dialled or is a next hop. Add the peer " + IDENTITY + " for test calls.");
        }
        return peer != null ? peer : idle.contains(IDENTITY) ? IDENTITY : idle.get(0);
    }
}
