package mnpsrf.system.operations;

import static mnpsrf.system.operations.Browser.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.openqa.selenium.Keys.ENTER;
import static org.openqa.selenium.Keys.ESCAPE;

import java.util.List;
import java.util.Random;
import mnpsrf.system.support.Relays;
import mnpsrf.system.support.Wire;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.jss7.Transfer;
import mnpsrf.tools.sim.Operation;
import mnpsrf.tools.sim.Question;
import mnpsrf.tools.sim.RelayProcess;
import mnpsrf.tools.sim.SocketAsp;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** The console in Chromium, by keyboard alone, on a relay with traffic. It leaves pictures in target/screenshots. */
@Tag("interop")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ConsoleIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)><u>'\"&amp;";
    private static final int LAST = Integer.MAX_VALUE;

    private static RelayProcess relay;
    private static Browser browser;
    private static Wire wire;
    private static String origin;

    @BeforeAll
    static void start() throws Exception {
        relay = RelayProcess.start(Relays.withoutHeartbeat(), Relays.NUMBERS);
        origin = "http://127.0.0.1:" + relay.adminAddress().getPort() + "/";
        wire = new Wire(relay);
        wire.ask(Question.of(Operation.SRI_FOR_SM, "61401000001").to(Address.of("611401401000001", Address.HLR)));
        browser = new Browser();
        browser.driver.get(origin);
        browser.requests();
    }

    @AfterAll
    static void stop() throws Exception {
        try (RelayProcess stopping = relay;
                Browser closing = browser) {
            wire.asp().close();
        }
    }

    @BeforeEach
    void open() {
        browser.driver.executeScript("sessionStorage.clear()");
        browser.driver.get(origin);
        browser.prefer("light");
        browser.awaitText("Sign in");
    }

    @AfterEach
    void nothingLeftTheOriginAndNoScriptFailed() throws Exception {
        assertThat(browser.requests()).isNotEmpty().allMatch(address -> address.startsWith(origin));
        assertThat(browser.complaints()).allMatch(line -> line.matches(".*(Failed to load resource|'TrustedHTML').*"));
    }

    private static void signIn(String token) {
        browser.type(token, ENTER);
        browser.awaitText("alpha, point code 102");
    }

    private static void lookUp(String number, String... expected) {
        browser.press("Overview");
        browser.awaitText("NPDB records");
        browser.type("/", number, ENTER);
        browser.awaitText(expected);
    }

    @Test
    void onlyAValidTokenSignsInAndSigningOutForgetsIt() throws Exception {
        browser.type("not the token", ENTER);
        browser.awaitText("The relay does not know this token.");
        browser.screenshot("sign-in");
        signIn(relay.token());
        browser.driver.navigate().refresh();
        browser.awaitText("NPDB records");
        browser.press("Sign out");
        until(() -> assertThat(browser.driver.executeScript("return sessionStorage.length + localStorage.length"))
                .isEqualTo(0L));
        browser.awaitText("Sign in");
        assertThat(browser.driver.getPageSource()).doesNotContain("alpha", relay.token());
    }

    @Test
    void theChartsFollowTraffic() throws Exception {
        signIn(relay.token());
        assertThat(browser.all("polyline")).isEmpty();
        assertThat(browser.text()).doesNotContain("Replication lag");
        Transfer sms =
                wire.encode(Question.of(Operation.SRI_FOR_SM, "61421000001")).encode();
        Transfer call = wire.encode(Question.of(Operation.SRI, "61401000001")).encode();
        Random random = new Random(1);
        int points = Integer.getInteger("console.points", 2);
        until(() -> {
            for (int i = random.nextInt(100); i < 200; i++) {
                wire.asp().send(i % 3 == 0 ? call : sms);
                wire.asp().receive(SocketAsp.DATA, Wire.LIMIT);
            }
            assertThat(browser.all("polyline"))
                    .hasSize(4)
                    .allMatch(line -> line.getDomAttribute("points").split(" ", -1).length >= points);
        });
        assertThat(browser.text())
                .contains("Ready", "1 of 1", "sendRoutingInfoForSM")
                .containsPattern("relayed [1-9]")
                .containsPattern("(?s)Traffic by network.*alpha\\s+bravo\\s+[1-9]");
        browser.screenshot("overview");
        String light = browser.all("body").get(0).getCssValue("background-color");
        browser.prefer("dark");
        assertThat(browser.all("body").get(0).getCssValue("background-color")).isNotEqualTo(light);
        browser.screenshot("overview-dark");
    }

    @Test
    void anAlarmsSampleLeadsToItsNumber() throws Exception {
        signIn(relay.token());
        browser.press("Alarms");
        browser.awaitText("npdb-mismatch", Wire.SWITCH.digits(), "What to do", "srf npdb history");
        browser.screenshot("alarms");
        browser.press("61401000001");
        browser.awaitText("is served by bravo", "own-ported-out", "611402401000001", "ported.csv");
        browser.screenshot("number");
        browser.tabTo("Message");
        browser.type("Call");
        browser.awaitText("answered", "140261401000001");
        lookUp("+44 7700 900123", "is in no known range");
        assertThat(browser.text()).doesNotContain("is served by", "Port…");
    }

    @Test
    void aPortNeedsConfirmationAndItsNoteStaysText() throws Exception {
        signIn(relay.token());
        lookUp("0401 000 555", "is served by alpha", "No change is on record.");
        browser.tabTo("Network");
        browser.type("charlie");
        browser.tabTo("Note");
        browser.type(MARKUP, ENTER);
        browser.awaitText("Port 61401000555 to charlie?");
        browser.screenshot("confirm");
        assertThat(browser.focused()).isEqualTo("Cancel");
        browser.type(ENTER);
        until(() -> assertThat(browser.focused()).startsWith("Note"));
        browser.type(ENTER);
        browser.awaitText("Port 61401000555 to charlie?");
        assertThat(relay.get("/v1/numbers/61401000555/history", true).body()).isEqualTo("[]");

        browser.press("Port");
        browser.awaitText("is served by charlie", "admin: " + MARKUP);
        assertThat(browser.all("main img, main u")).isEmpty();
        assertThat(wire.ask(Question.of(Operation.SRI_FOR_SM, "61401000555"))
                        .received()
                        .label()
                        .dpc())
                .isEqualTo(301);
    }

    @Test
    void aReadTokenGetsNoControlsAndItsRevocationSignsItOut() throws Exception {
        signIn(relay.srf("token", "create", "night-shift").out().strip());
        browser.press("Links");
        browser.awaitText("night-shift (read only)", "may only read, so the controls", "Prohibited subsystems");
        assertThat(browser.text()).doesNotContain("Block");
        lookUp("0401000001", "is served by bravo");
        assertThat(browser.text()).doesNotContain("Port…");
        relay.srf("token", "revoke", "night-shift");
        until(() -> assertThat(browser.driver.executeScript("return sessionStorage.length"))
                .isEqualTo(0L));
        browser.awaitText("Sign in", "Your token has been revoked.");
    }

    /** No relay of this release has markup in a name or a sender, so it is put into the answers as they arrive. */
    @Test
    void markupInAnyNameOrSenderStaysText() throws Exception {
        browser.driver.executeScript("""
                const markup = arguments[0], real = fetch;
                const kept = ['started', 'first', 'last', 'time', 'effective', 'last_change', 'rights'];
                const mark = (key, value) => typeof value === 'string' && !kept.includes(key) ? markup + value : value;
                window.fetch = async (path, options) => {
                  if (path.endsWith('.md')) return real(path, options);
                  const text = await (await real(path, options)).text();
                  return new Response(path === 'metrics'
                      ? text + 'srf_replication_lag_records 1234\\nsrf_replication_lag_seconds 7.0\\n'
                      : JSON.stringify(JSON.parse(text), mark));
                };""", MARKUP);
        signIn(relay.token());
        browser.awaitText(MARKUP + "admin", MARKUP + "alpha", "Replication lag", "7 s", "1,234 records behind");
        browser.press("Links");
        browser.awaitText(MARKUP + "stp");
        browser.press("Block");
        browser.awaitText("Block link " + MARKUP + "stp?");
        browser.type(ESCAPE);
        browser.press("Alarms");
        browser.awaitText(MARKUP + Wire.SWITCH.digits());
        lookUp("0401000001", "is served by " + MARKUP + "bravo", MARKUP + "Range");
        assertThat(browser.all("img[onerror], u")).isEmpty();
        assertThatThrownBy(() -> browser.driver.executeScript("document.body.innerHTML = '<u>'"))
                .hasMessageContaining("TrustedHTML");
    }

    @Test
    void onlyTheConsolesOwnFilesAreServed() throws Exception {
        for (String name : List.of("missing.js", "index.html", "..%2Flogback.xml")) {
            assertThat(relay.get("/console/" + name, false).status()).as(name).isIn(400, 404);
        }
    }

    @Test
    @Order(LAST - 1)
    void aLinkIsBlockedAndUnblockedAfterConfirmation() throws Exception {
        signIn(relay.token());
        browser.press("Links");
        browser.awaitText("Prohibited subsystems");
        browser.screenshot("links");
        browser.press("Block stp");
        browser.awaitText("No other link is active");
        assertThat(relay.get("/v1/links", true).body()).contains("\"blocked\":false");
        browser.press("Block");
        until(() -> assertThat(browser.focused()).isEqualTo("Unblock stp"));
        assertThat(relay.get("/v1/links", true).body()).contains("\"blocked\":true");
        browser.type(ENTER);
        browser.awaitText("Unblock link stp?");
        browser.press("Unblock");
        browser.awaitText("Link stp is unblocked.");
        assertThat(relay.get("/v1/links", true).body()).contains("\"blocked\":false");
    }

    @Test
    @Order(LAST)
    void itSaysWhenWhatItShowsIsOld() throws Exception {
        signIn(relay.token());
        relay.kill();
        browser.awaitText("The relay does not answer. This is the state at ");
    }
}
