package mnpsrf.system.replay;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mnpsrf.app.admin.Json;
import mnpsrf.app.cli.Commands;
import mnpsrf.app.cli.ReplayCommand;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.model.Port;
import mnpsrf.ss7.relay.Messages;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command on the example network, beside a writer that holds the data directory. */
abstract class ReplayTestBase {
    static final String PORTED_OUT = "61401000001";
    static final String SMS = sms(PORTED_OUT, PORTED_OUT);

    @TempDir
    static Path directory;

    private static Npdb writer;

    record Run(int status, String out, String err) {
        JsonNode json() throws IOException {
            return Json.MAPPER.readTree(out);
        }

        int count(String pointer) throws IOException {
            return json().at("/summary/" + pointer).asInt();
        }
    }

    @BeforeAll
    static void importNumbers() throws NpdbException {
        writer = Npdb.open(directory.resolve("data"));
        writer.importPorts(Stream.of(new Port(Msisdn.parse(PORTED_OUT), "bravo")));
    }

    @AfterAll
    static void close() {
        writer.close();
    }

    static String sms(String called, String number) {
        return Messages.udt(Messages.title(6, called), Messages.sriForSm(number, ""));
    }

    static Run replay(byte[] capture, String... options) throws IOException {
        return replay(Files.write(directory.resolve("capture"), capture), options);
    }

    static Run replay(Path capture, String... options) {
        List<String> words = new ArrayList<>(List.of(options));
        words.addAll(List.of(capture.toString(), "--data", directory + "/data"));
        if (!words.contains("--config")) {
            words.addAll(List.of("--config", "../examples/relay.yaml"));
        }
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Commands.commandLine(new ReplayCommand())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(words.toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }
}
