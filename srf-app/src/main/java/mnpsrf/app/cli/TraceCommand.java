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
import java.util.concurrent.Callable;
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
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "trace", description = "Follows a running relay's traffic for a number or a prefix. It ends by itself.")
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
            description = "A number or its first digits, international or with the trunk prefix.")
    String prefix;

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
        AdminClient relay = AdminClient.require(site.dataDirectory());
        if (pcap != null && Files.exists(pcap)) {
            throw new CommandFailure(pcap + " exists already. Remove it, or name another file.");
        }
        byte[] request = Json.MAPPER.writeValueAsBytes(
                new TraceRoutes.TraceRequest(prefix, seconds, count, blankSms ? true : null));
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
