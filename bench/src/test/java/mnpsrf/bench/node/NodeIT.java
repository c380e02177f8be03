package mnpsrf.bench.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class NodeIT {
    @Test
    @Tag("soak")
    void reportsEveryFigure() {
        var out = new StringWriter();
        var command = new CommandLine(new NodeCommand()).setOut(new PrintWriter(out));
        assertThat(command.execute("--messages=20", "--clients=2", "--ports=5")).isZero();
        assertThat(out.toString())
                .containsPattern("bare verify and sign.* messages/s")
                .containsPattern("no rule.* of bare")
                .containsPattern("each a port.* of bare")
                .containsPattern("changed routing.* p99 [0-9]");
    }
}
