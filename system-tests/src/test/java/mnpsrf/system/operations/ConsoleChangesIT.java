package mnpsrf.system.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.openqa.selenium.Keys.ENTER;
import static org.openqa.selenium.Keys.ESCAPE;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import mnpsrf.app.admin.AdminClient;
import mnpsrf.system.support.Kafka;
import mnpsrf.system.support.Relays;
import mnpsrf.system.support.Wire;
import mnpsrf.tools.sim.RelayProcess;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * The console's changes in Chromium in Sydney, over TLS, on a relay that writes through Kafka and has two links and ENUM.
 * Others change the relay under the page, and it hangs and stops.
 */
@Tag("interop")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ConsoleChangesIT {
    private static final int LAST = Integer.MAX_VALUE;

    private static RelayProcess relay;
    private static Browser browser;
    private static String origin;
    private static Path inbox;
    private static final List<Wire> wires = new ArrayList<>();

    @BeforeAll
    static void start(@TempDir Path directory) throws Exception {
        inbox = Files.createDirectory(directory.resolve("inbox"));
        run(directory, "openssl req -x509 -nodes -keyout key.pem -out cert.pem -subj /CN=relay -newkey rsa:2048");
        relay = new RelayProcess(Relays.withoutHeartbeat()
                        .replace(
                                "links:\n",
                                "links:\n  - {name: gateway, listen: 127.0.0.1:2906, routing-context: 21, heartbeat: off}\n")
                        .replace(", 900]", "]")
                        .replace("routes:\n", "routes:\n  - {point-codes: [900], via: [gateway]}\n")
                        .replace(
                                "\nadmin:\n",
                                "\nadmin:\n  tls: {certificate: %1$s/cert.pem, key: %1$s/key.pem}\n"
                                        .formatted(directory))
                + "feeds: [{name: clearing-house, directory: %s, deltas: 'delta-{sequence}.csv', settle: 1s}]\n"
                        .formatted(inbox)
                + "enum: {listen: 127.0.0.1:5300, clients: [{name: ims, addresses: [127.0.0.1]}]}"
                + Kafka.block(Kafka.newTopic(), "console"));
        relay.importNumbers(Relays.NUMBERS);
        launch();
        origin = "https://127.0.0.1:" + relay.adminAddress().getPort() + "/";
        browser = new Browser();
        browser.driver.executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", "Australia/Sydney"));
        browser.driver.get(origin);
        browser.awaitText("Sign in");
        browser.type(relay.token(), ENTER);
        browser.awaitText("alpha, point code 102");
    }

    private static void run(Path directory, String command) throws Exception {
        assertThat(new ProcessBuilder(command.split(" ", -1))
                        .directory(directory.toFile())
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor())
                .isZero();
    }

    private static void launch() throws Exception {
        new Thread(new FutureTask<>(() -> relay.srf("run", "--no-warm-up"))).start();
        Browser.until(() -> assertThatCode(() -> assertThat(
                                api("GET", "status", null).path("healthy").asBoolean())
                        .isTrue())
                .doesNotThrowAnyException());
    }

    private static ProcessHandle process() {
        return ProcessHandle.current()
                .children()
                .filter(child -> List.of(child.info().arguments().orElse(new String[0]))
                        .containsAll(List.of("run", relay.data().toString())))
                .findFirst()
                .orElseThrow();
    }

    private static JsonNode api(String method, String path, Object body) throws IOException {
        return AdminClient.require(relay.data()).call(method, "/v1/" + path, Map.of(), body, JsonNode.class);
    }

    @AfterAll
    static void stop() throws Exception {
        try (RelayProcess stopping = relay;
                Browser closing = browser) {
            for (Wire wire : wires) {
                wire.asp().close();
            }
        }
    }

    @AfterEach
    void noScriptFailed() {
        browser.resize(1200);
        browser.type(ESCAPE);
        assertThat(browser.complaints()).allMatch(line -> line.contains("Failed to load resource"));
    }

    private static void lookUp(String number, String... expected) {
        browser.press("Overview");
        browser.awaitText("NPDB records");
        browser.type("/", number, ENTER);
        browser.awaitText(expected);
    }

    private static void choose(String label, String text) {
        browser.tabTo(label);
        browser.type(text);
    }

    /** The order in which a date's parts are typed depends on the browser's language. */
    private static void at(String local) {
        browser.driver.executeScript("document.getElementById('port-when').value = arguments[0]", local);
    }

    private static void confirm(String opener, String action, String... question) {
        browser.press(opener);
        browser.awaitText(question);
        browser.press(action);
    }

    @Test
    void thePageFollowsAnotherPortAndAPortFromTheOldViewIsRefused() throws Exception {
        lookUp("0401\u2013000\u2013600", "61401000600", "is served by alpha", "What each front end answers", "ENUM");
        browser.driver.navigate().refresh();
        browser.awaitText("61401000600", "is served by alpha", "Port…");
        choose("Network", "charlie");
        browser.press("Port…");
        browser.awaitText("It is served by alpha now.");
        api("PUT", "numbers/0401000600", Map.of("network", "bravo"));
        browser.awaitText("is served by bravo", "has just been changed, and is now with bravo");
        browser.press("Port");
        browser.awaitText("nothing was changed");
        assertThat(api("GET", "numbers/0401000600", null).path("network").asText())
                .isEqualTo("bravo");

        confirm("Give back", "Give back", "Give 61401000600 back to alpha?");
        browser.awaitText("61401000600 is now served by alpha.", "own-not-ported");
    }

    @Test
    void aPortIsScheduledInAZoneAndALaterOneOffersToCancelIt() throws Exception {
        int year = Year.now(ZoneOffset.UTC).getValue() + 2;
        lookUp("0401000601", "is served by alpha");
        choose("Network", "bravo");
        for (var change :
                Map.of(10, "since the clocks go forward", 4, "comes twice").entrySet()) {
            at(LocalDate.of(year, change.getKey(), 1).with(TemporalAdjusters.firstInMonth(DayOfWeek.SUNDAY))
                    + "T02:30");
            browser.press("Port…");
            browser.awaitText(change.getValue());
        }
        choose("Time zone", "Australia/Perth");
        at(year + "-01-10T02:00");
        confirm("Port…", "Schedule", year + "-01-10 02:00:00 UTC+08:00 (" + year + "-01-09 18:00:00 UTC)");
        browser.awaitText("Waiting changes", year + "-01-10 05:00:00 UTC+11:00");
        assertThat(api("GET", "scheduled", null).findValuesAsText("effective"))
                .containsExactly(year + "-01-09T18:00:00Z");

        choose("Network", "charlie");
        browser.press("Port…");
        browser.awaitText("A waiting change takes effect at its time");
        browser.screenshot("waiting");
        choose("Cancel the port of 61401000601 to bravo", " ");
        browser.press("Port");
        browser.awaitText("61401000601 is now served by charlie.");
        assertThat(api("GET", "scheduled", null)).isEmpty();

        api("PUT", "numbers/0401000602", Map.of("network", "bravo", "effective", year + "-06-01T00:00:00Z"));
        browser.press("Scheduled");
        browser.awaitText("61401000602", year + "-06-01 10:00:00 UTC+10:00");
        choose("Times in UTC", " ");
        browser.awaitText(year + "-06-01 00:00:00 UTC");
        browser.type(" ");
        confirm("Cancel the port of 61401000602", "Cancel the port", "It will not take effect.");
        browser.awaitText("No change is waiting.");
    }

    @Test
    void aPortIsRefusedIfAnotherWasScheduledWhileItsDialogWasOpen() throws Exception {
        lookUp("0401000611", "is served by alpha");
        choose("Network", "charlie");
        browser.press("Port…");
        browser.awaitText("Port 61401000611 to charlie?");
        String later = Instant.now().plusSeconds(86_400).toString();
        long id = api("PUT", "numbers/0401000611", Map.of("network", "bravo", "effective", later))
                .path("id")
                .asLong();
        browser.press("Port");
        browser.awaitText("has been scheduled meanwhile");
        api("DELETE", "scheduled/" + id, null);
        assertThat(api("GET", "numbers/0401000611", null).path("network").asText())
                .isEqualTo("alpha");
    }

    @Test
    void anAssignmentOutlivesAPortToUsUnlessTheDialogSaysOtherwise() throws Exception {
        lookUp("0401000603", "is served by alpha");
        choose("Assigned HLR", "hlr2");
        confirm("Assign…", "Assign", "Assign 61401000603 to hlr2?");
        browser.awaitText("is served by alpha, on hlr2");
        browser.driver.navigate().refresh();
        browser.awaitText("is served by alpha, on hlr2", "Port…");
        choose("Network", "alpha");
        confirm("Port…", "Port", "go to alpha, on hlr2.");
        browser.awaitText("61401000603 is now served by alpha.");
        assertThat(api("GET", "numbers/0401000603", null).path("hlr").asText()).isEqualTo("hlr2");
        choose("HLR", "By");
        browser.press("Port…");
        browser.awaitText("Its assignment to hlr2 ends");
    }

    @Test
    void theAxisIsWholeAtTwoHundredThousandMessagesASecond() {
        Object labels = browser.driver.executeAsyncScript("""
         const module = new URL('chart.js', document.querySelector('script[type=module]').src);
         import(module).then(({chart}) => {
           const drawn = chart('Traffic', [{at: 0, rates: new Map([['relayed', 200000]])}], [{name: 'relayed'}], 600000);
           document.body.append(...[drawn].flat());
           const labels = [...document.querySelectorAll('body > svg text, body > :last-child svg text')];
           arguments[0](labels.filter((label) => label.getBBox().x >= 0).map((label) => label.textContent).join(' '));
         });""");
        browser.driver.navigate().refresh();
        assertThat(labels).asString().contains("100K", "200K");
    }

    @Test
    void aFeedsFileIsListedAndUndone() throws Exception {
        Files.writeString(inbox.resolve("delta-7.csv"), "action,number,network\nset,61401000604,charlie\n");
        browser.press("Files");
        browser.awaitText("clearing-house", "delta-7.csv", "1 applied");
        browser.screenshot("files");
        confirm("Undo delta-7.csv", "Undo", "Undo delta-7.csv?");
        browser.awaitText("Undid delta-7.csv: 0 added, 0 changed, 1 removed.", "undone");
        assertThat(api("GET", "numbers/0401000604", null).path("network").asText())
                .isEqualTo("alpha");
    }

    @Test
    void blockingTheOnlyRouteNamesItsPointCodesOnANarrowScreenToo() throws Exception {
        wires.add(new Wire(relay));
        wires.add(new Wire(relay, 2906, 21));
        lookUp("0421000009", "stp is active");
        choose("Message", "Call");
        choose("From", "Another");
        browser.awaitText("unknownSubscriber");
        assertThat(browser.all("#number-body .pair .badge").get(0).getText()).isEqualTo("fails");

        api("PUT", "numbers/0421000009", Map.of("network", "charlie", "source", "n".repeat(200)));
        browser.awaitText("n".repeat(200));
        browser.resize(320);
        for (String page : List.of("Numbers", "Overview", "Files", "Links")) {
            browser.press(page);
            Browser.until(() -> assertThat(browser.driver.executeScript("""
                    return [...document.querySelectorAll('header *, main *')]
                      .filter((each) => each.getBoundingClientRect().right > 320).map((each) => each.outerHTML.slice(0, 80))""")).isEqualTo(List.of()));
            browser.screenshot("narrow-" + page);
        }
        confirm("Block stp", "Block", "only route to point codes 101, 103, 104, 105, 201, 301.");
        browser.awaitText("Link stp is blocked.");
        browser.press("Overview");
        browser.awaitText("Degraded", "1 of 7 routes");
        api("POST", "links/stp/unblock", null);
    }

    @Test
    void aLostRequestDoesNotSignOut() {
        browser.driver.executeCdpCommand("Network.enable", Map.of());
        browser.driver.executeCdpCommand("Network.setBlockedURLs", Map.of("urls", List.of("*/v1/token")));
        browser.driver.navigate().refresh();
        browser.awaitText("Trying again");
        browser.driver.executeCdpCommand("Network.setBlockedURLs", Map.of("urls", List.of()));
        browser.awaitText("Sign out");
    }

    @Test
    @Order(LAST - 1)
    void aFrozenRelayIsNoticedWhereverThePageIsScrolled(@TempDir Path directory) throws Exception {
        browser.press("Overview");
        browser.awaitText("Traffic by network");
        browser.resize(320);
        run(directory, "kill -STOP " + process().pid());
        try {
            browser.awaitText("The relay does not answer.", "No answer");
            assertThat(
                            browser.driver.executeScript(
                                    "scrollTo(0, 1e6); return [scrollY > 0, Math.round(document.getElementById('offline').getBoundingClientRect().top)]"))
                    .isEqualTo(List.of(true, 0L));
        } finally {
            run(directory, "kill -CONT " + process().pid());
        }
        Browser.until(() -> assertThat(browser.text()).doesNotContain("does not answer", "No answer"));
    }

    @Test
    @Order(LAST)
    void aPortThatFindsTheRelayDownKeepsItsForm() throws Exception {
        lookUp("0401000605", "is served by alpha");
        choose("Network", "bravo");
        choose("Note", "ticket 7");
        browser.press("Port…");
        browser.awaitText("Port 61401000605 to bravo?");
        ProcessHandle killed = process();
        killed.destroyForcibly();
        killed.onExit().join();
        browser.press("Port");
        browser.awaitText("The relay does not answer. Nothing was changed.");
        launch();
        Browser.until(() -> assertThat(browser.text())
                .doesNotContain("does not answer")
                .contains("61401000605", "is served by alpha"));
        confirm("Port…", "Port", "Port 61401000605 to bravo?");
        browser.awaitText("is served by bravo", "admin: ticket 7");
    }
}
