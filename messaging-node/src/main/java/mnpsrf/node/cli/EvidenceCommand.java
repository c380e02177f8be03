package mnpsrf.node.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import mnpsrf.config.ConfigException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "evidence",
        description = "Writes a signed message and its signed acknowledgment to files that OpenSSL can verify.")
final class EvidenceCommand implements Callable<Integer> {
    @ParentCommand
    NodeCommand parent;

    @Parameters(index = "0", paramLabel = "ID", description = "The message, of either direction.")
    long id;

    @Parameters(
            index = "1",
            paramLabel = "DIR",
            arity = "0..1",
            defaultValue = ".",
            description = "Where to write. Default: here.")
    Path directory;

    @Override
    public Integer call() throws IOException, ConfigException {
        JsonNode exchanges =
                parent.site.client().get("/v1/messages/" + id + "/evidence").path("exchanges");
        if (exchanges.isEmpty()) {
            throw new IOException(
                    "message " + id
                            + " has no evidence. It has not been acknowledged, is no porting message, or dates from a release that kept none.");
        } else if (!Files.isDirectory(directory)) {
            throw new IOException(directory + " is not a directory");
        }
        for (JsonNode exchange : exchanges) {
            for (String part : List.of("message", "acknowledgment")) {
                Path file = directory.resolve(id + "-" + exchange.path("code").asText() + "-" + part + ".p7m");
                Files.write(file, exchange.path(part).binaryValue());
                parent.out().println(file + " " + exchange.path("time").asText());
            }
        }
        return 0;
    }
}
