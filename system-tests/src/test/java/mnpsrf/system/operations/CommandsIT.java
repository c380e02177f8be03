package mnpsrf.system.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import mnpsrf.app.cli.Commands;
import mnpsrf.system.support.OnTheWire;
import mnpsrf.system.support.Relays;
import mnpsrf.system.support.Wire;
import mnpsrf.tools.jss7.Unitdata;
import mnpsrf.tools.query.QueryCommand;
import mnpsrf.tools.sim.Answer;
import mnpsrf.tools.sim.Hlr;
import mnpsrf.tools.sim.Recorder;
import mnpsrf.tools.sim.RelayProcess;
import mnpsrf.tools.sim.RelayProcess.Output;
import mnpsrf.tools.sim.SocketAsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** srf demo and srf query. */
class CommandsIT {
    @Test
    void theDemoComesOutRightAndLeavesNoFiles(@TempDir Path directory, @TempDir Path logs) throws Exception {
        Path log = logs.resolve("out");
        var launcher = new ProcessBuilder(RelayProcess.home().resolve("srf").toString(), "demo")
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        launcher.environment().put("SRF_JAVA_OPTS", "-Djava.io.tmpdir=" + directory);
        Process demo = launcher.start();
        try {
            assertThat(demo.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            demo.destroy();
        }
        String output = Files.readString(log);
        assertThat(demo.exitValue()).as(output).isZero();
        assertThat(output)
                .contains(
                        "own-not-ported",
                        "own-ported-out",
                        "foreign-ported-in",
                        "foreign-ported-to-foreign",
                        "foreign-not-known-ported",
                        "the change to the NPDB: applied",
                        "came out right")
                .doesNotContain("WRONG", "Exception", "DEBUG");
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void aQueryAsksForPortabilityAndByInitialDp() throws Exception {
        assertThat(query(Relays.example(), "idp", "0401000001").err()).contains("no block \"in\"");
        String in = "\nin: {subsystems: {inap: 241}, service-keys: [100]}\n";
        try (RelayProcess relay = RelayProcess.start(Relays.exampleConfiguration() + in, Relays.NUMBERS)) {
            assertThat(query(relay, "mnp-ati", "0401000002").out().strip())
                    .isEqualTo("routing number D03, IMSI 001030000000000, portability status ownNumberPortedOut");
            assertThat(query(relay, "idp", "0401000002").out().strip())
                    .isEqualTo("Connect to D0361401000002, nature unknown");
            Output refused = query(relay, "idp", "0401000002", "--service-key", "7", "--cap-version", "4");
            assertThat(refused.out().strip()).isEqualTo("error unexpectedDataValue");
            assertThat(refused.status()).isEqualTo(1);
        }
    }

    @Test
    void aQueryPrintsTheAnswer() throws Exception {
        Output output = Relays.example().srf("query", "sri", "0401000001");
        assertThat(output.out())
                .as(output.err())
                .isEqualTo("IMSI 001020000000000, roaming number 140261401000001, nature unknown\n");
        assertThat(output.status()).isZero();
    }

    @Test
    void aQueryAloneOnTheLinkSaysWhereItWasRelayed() throws Exception {
        Output output = query(Relays.example(), "sri-sm", "+61401000001", "--map-version", "2");
        assertThat(output.out())
                .as(output.err())
                .isEqualTo("relayed to point code 201 (bravo), called address 611402401000001\n");
        assertThat(output.status()).isZero();
    }

    @Test
    void aQueryRefusesALinkInUseAndLeavesItsTrafficAlone() throws Exception {
        try (Wire wire = new Wire(Relays.example())) {
            Output output = query(Relays.example(), "sri", "0401000001");
            assertThat(output.status()).isEqualTo(1);
            assertThat(output.err()).contains("is in use", "--link", "--force");
            wire.ask(OnTheWire.sms("61401000009")).assertRelayed(103, OnTheWire.hlr("61400000011"));

            assertThat(query(Relays.example(), "sri", "0401000001", "--force", "--point-code", "7000")
                            .out())
                    .contains("140261401000001");
        }
    }

    @Test
    void aLinkForTestsNeedsNoRouteBesideALiveOne() throws Exception {
        RelayProcess relay = Relays.withOptions();
        try (Wire live = new Wire(relay)) {
            Output answered = query(relay, "sri", "0421000009", "--link", "test");
            assertThat(answered.out())
                    .as(answered.err())
                    .contains("roaming number 1402,", "portability status notKnownToBePorted");

            Output relayed = query(relay, "ati", "0401000002", "--link", "test", "--timeout", "1");
            assertThat(relayed.status()).isEqualTo(1);
            assertThat(relayed.err()).contains("no answer within 1 s");
            Unitdata first = Unitdata.decode(
                    live.asp().receive(SocketAsp.DATA, Wire.LIMIT).transfer());
            assertThat(first.called().digits())
                    .as("the ATI, and no stray answer before it")
                    .isEqualTo("61D03401000002");
        }
    }

    @Test
    void anHlrsAnswerReachesALinkForTestsThatHasARoute() throws Exception {
        RelayProcess relay = Relays.withOptions();
        var subscriber = new Hlr.Subscriber("61421000001", "001010000000002", "61400000150", "61400900002");
        Recorder fromHlr = new Recorder();
        try (Wire live = new Wire(relay);
                Hlr hlr = new Hlr(new Unitdata.Label(103, 102, 2, 0), "61400000011", List.of(subscriber), fromHlr)) {
            var output =
                    CompletableFuture.supplyAsync(() -> query(relay, "sri-sm", "0421000001", "--link", "routed-test"));
            hlr.deliver(Unitdata.decode(
                    live.asp().receive(SocketAsp.DATA, Wire.LIMIT).transfer()));
            live.asp().send(fromHlr.next(Wire.LIMIT).orElseThrow().encode());
            assertThat(output)
                    .succeedsWithin(Wire.LIMIT)
                    .extracting(Output::out)
                    .isEqualTo("IMSI 001010000000002, serving node 61400000150\n");
        }
    }

    @Test
    void aLinkIsInUseThroughAnyOfItsRoutingContexts() throws Exception {
        try (Wire second = new Wire(Relays.withOptions(), 2907, 100)) {
            assertThat(query(Relays.withOptions(), "sri", "0401000001", "--link", "test")
                            .err())
                    .contains("is in use");
            assertThat(second.ask(OnTheWire.call("61401000001"), Wire.from(7000, Wire.SWITCH.routedOnSsn(7000)))
                            .answer()
                            .kind())
                    .isEqualTo(Answer.Kind.RESULT);
        }
    }

    @Test
    void aQueryNamesAWrongRoutingContext() throws Exception {
        Output output = query(Relays.withOptions(), "sri", "0401000001", "--routing-context", "21");
        assertThat(output.status()).isEqualTo(1);
        assertThat(output.err()).containsPattern("invalid routing context|no configured AS");
    }

    @Test
    void aQuerySaysWhenNoRelayIsThere() throws Exception {
        String place = "127.0.0.1:" + RelayProcess.freeAddresses(1).get(0).getPort();
        Output output = query(Relays.example(), "sri", "0401000001", "--connect", place);
        assertThat(output.status()).isEqualTo(1);
        assertThat(output.err())
                .contains("no relay answers at " + place, "srf run")
                .hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource({
        "sms 0401000001, 'use sri, sri-sm, ati, mnp-ati, idp, '",
        "sri 04x, is not a number",
        "ati 0401000001 --map-version 2, ATI has no MAP version 2",
        "sri 0401000001 --link nope, the links are stp",
        "sri 0401000001 --connect 2905, HOST:PORT",
        "sri 0401000001 --point-code 16384, 1 to 16383"
    })
    void wrongUsageIsNamed(String arguments, String message) throws Exception {
        Output output = query(Relays.example(), arguments.split(" ", -1));
        assertThat(output.status()).isEqualTo(2);
        assertThat(output.err()).contains(message);
    }

    /** In this JVM, which saves starting one for each. */
    private static Output query(RelayProcess relay, String... arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        int status = Commands.commandLine(new QueryCommand())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Stream.concat(
                                Stream.of(arguments),
                                Stream.of("--config", relay.configuration().toString()))
                        .toArray(String[]::new));
        return new Output(status, out.toString(), err.toString());
    }
}
