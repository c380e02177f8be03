package mnpsrf.bench.ip;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mnpsrf.bench.load.Carrier;
import mnpsrf.bench.load.Country;
import mnpsrf.bench.load.Numbers;
import mnpsrf.bench.process.Child;
import mnpsrf.bench.process.Workspace;

/** One front end's benchmark: what is asked, and who the rival is. */
public interface Job {
    /** The front end's block in relay.yaml. The names of its threads start with it. */
    String label();

    String rival();

    /** The value of that block. */
    String block(int port);

    /** Throws if the rival is not installed. */
    void requireRival() throws IOException;

    /** With one worker, where it has such a setting. */
    Child startRival(Workspace workspace, Numbers numbers, int port) throws IOException;

    WindowSender sender(Numbers numbers, InetSocketAddress server, boolean isRival) throws IOException;

    /** Of a relay that has this front end alone. */
    default String relayYaml(int port, int adminPort) {
        String networks = Stream.of(Carrier.values())
                .map(each -> "  %s: {routing-number: '%s', mcc: '%s', mnc: '%s', ranges: '%s'}"
                        .formatted(each.network(), each.routingNumber(), Country.MCC, each.mnc(), each.range()))
                .collect(Collectors.joining("\n"));
        return """
                node: {network: alpha}
                numbering: {country-code: '%s', lengths: [11]}
                networks:
                %s
                %s: %s
                admin: {listen: '127.0.0.1:%d'}
                """.formatted(Country.CODE, networks, label(), block(port), adminPort);
    }

    static String installed(String program, String debianPackage) throws IOException {
        return Stream.of((System.getenv().getOrDefault("PATH", "") + ":/usr/sbin").split(":", -1))
                .map(directory -> Path.of(directory, program))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() ->
                        new IOException(program + " is not installed. On Debian it is in the package " + debianPackage))
                .toAbsolutePath()
                .toString();
    }
}
