package mnpsrf.app.cli;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MappingIterator;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import mnpsrf.app.admin.AdminClient;
import mnpsrf.app.admin.Json;
import mnpsrf.app.cli.site.CommandFailure;
import mnpsrf.app.cli.site.Site;
import mnpsrf.app.traffic.TraceRoutes;
import mnpsrf.portability.status.TraceEvent;
import mnpsrf.ss7.replay.capture.PcapWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "trace",
        description =
                "Follows a running relay's traffic for a number, a sender, a link or an outcome. It ends by itself.")
final class TraceCommand implements Callable<Integer> {
    /** Those by which Wireshark knows the protocols. */
    private static final int DNS_PORT = 53;

    private static final int SIP_PORT = 5060;

    @Spec
    CommandSpec command;

    @Mixin
    Site site;

    @Parameters(
            paramLabel = "NUMBER",
            arity = "0..1",
            description = "A number or its first digits, international or with the trunk prefix.")
    @Nullable
    String prefix;

    @Option(
            names = "--calling",
            paramLabel = "TITLE",
            description = "Only from calling titles, client addresses or Diameter identities that start so.")
    @Nullable
    String calling;

    @Option(names = "--point-code", paramLabel = "CODE", description = "Only from this point code.")
    @Nullable
    String pointCode;

    @Option(
            names = "--link",
            paramLabel = "NAME",
            description = "Only what came on this link, or by enum, sip, diameter or mnpf.")
    @Nullable
    String link;

    @Option(
            names = "--outcome",
            paramLabel = "WORD",
            description = "Only what was relayed, answered, returned, dropped or accepted.")
    @Nullable
    String outcome;

    @Option(names = "--seconds", paramLabel = "N", description = "Ends after this long, 1 to 3600. Default: 60.")
    @Nullable
    Integer seconds;

    @Option(
            names = "--count",
            paramLabel = "N",
            description = "Ends after this many messages, 1 to 100000. Default: 1000.")
    @Nullable
    Integer count;

    @Option(
            names = "--pcap",
            paramLabel = "FILE",
            description = "Also writes the messages to a new file that Wireshark opens.")
    @Nullable
    Path pcap;

    @Option(names = "--blank-sms", description = "Has the relay blank the text of short messages before they leave it.")
    boolean blankSms;

    @Override
    public Integer call() throws IOException {
        if (Stream.of(prefix, calling, pointCode, link, outcome).allMatch(Objects::isNull)) {
            throw new ParameterException(
                    command.commandLine(), "Give a NUMBER, --calling, --point-code, --link or --outcome");
        }
        AdminClient relay = AdminClient.require(site.dataDirectory());
        if (pcap != null && Files.exists(pcap)) {
            throw new CommandFailure(pcap + " exists already. Remove it, or name another file.");
        }
        byte[] request = Json.MAPPER.writeValueAsBytes(new TraceRoutes.TraceRequest(
                prefix, calling, pointCode, link, outcome, seconds, count, blankSms ? true : null));
        try (InputStream in = relay.stream("POST", "/v1/traces", Map.of(), new ByteArrayInputStream(request));
                MappingIterator<TraceEvent> events = Json.MAPPER
                        .readerFor(TraceEvent.class)
                        .withoutFeatures(
                                DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
                                DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                        .readValues(in);
                OutputStream file = openCapture()) {
            PcapWriter capture = new PcapWriter(file);
            while (events.hasNextValue()) {
                show(events.nextValue(), capture);
                // After each message, so that the file is whole whenever the command is interrupted.
                file.flush();
            }
        }
        return 0;
    }

    /** For its owner alone, since messages hold IMSIs and locations. */
    private OutputStream openCapture() throws IOException {
        if (pcap == null) {
            return OutputStream.nullOutputStream();
        }
        Files.createFile(pcap, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        return new BufferedOutputStream(Files.newOutputStream(pcap));
    }

    private void show(TraceEvent event, PcapWriter capture) throws IOException {
        if (event.in() == null && event.out() == null) {
            command.commandLine().getErr().println(event.text());
            return;
        }
        command.commandLine().getOut().println(event.time() + " " + event.text());
        Instant time = Instant.parse(event.time());
        List<@Nullable String> messages = Arrays.asList(event.in(), event.out());
        for (int i = 0; i < messages.size(); i++) {
            String hex = messages.get(i);
            if (hex != null && event.protocol() == null) {
                capture.write(time, HexFormat.of().parseHex(hex));
            } else if (hex != null && "diameter".equals(event.protocol())) {
                capture.writeDiameter(time, i > 0, HexFormat.of().parseHex(hex));
            } else if (hex != null && !"mnpf".equals(event.protocol())) {
                capture.writeUdp(
                        time,
                        "enum".equals(event.protocol()) ? DNS_PORT : SIP_PORT,
                        i > 0,
                        HexFormat.of().parseHex(hex));
            }
        }
    }
}
