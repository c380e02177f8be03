package mnpsrf.app;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mnpsrf.app.admin.AuditLog;
import mnpsrf.app.admin.Json;
import mnpsrf.app.admin.Requests;
import mnpsrf.app.admin.Routes;
import mnpsrf.app.events.EventRecorder;
import mnpsrf.app.npdb.NameGuard;
import mnpsrf.app.npdb.NpdbService;
import mnpsrf.app.traffic.FrontEnds;
import mnpsrf.config.ConfigException;
import mnpsrf.config.Problem;
import mnpsrf.config.Settings;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.Refusal;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.portability.frontend.FrontEnd;
import mnpsrf.portability.frontend.FrontEndException;
import mnpsrf.portability.status.Conditions;
import mnpsrf.provisioning.ranges.ConfigurationFile;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the configuration again, and has a running relay follow it. A file that cannot be used changes nothing. */
public final class Reloader implements Routes.Group {
    private static final Logger LOG = LoggerFactory.getLogger(Reloader.class);
    private static final int MAX_AUDITED_SETTINGS = 1_000;

    /** What a reload did. A link that changed is among both the stopped and the started. */
    public record Reloaded(
            List<String> linksStarted,
            List<String> linksStopped,
            List<String> listenersStarted,
            List<String> listenersStopped,
            List<String> warnings,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            PlanReport plan) {}

    private final Path file;
    private final RelayConfig atStart;
    private final FrontEnds frontEnds;
    private final NpdbService numbers;
    private final EventRecorder events;
    private final Conditions conditions;
    private final AuditLog audit;

    Reloader(
            Path file,
            FrontEnds frontEnds,
            NpdbService numbers,
            EventRecorder events,
            Conditions conditions,
            AuditLog audit) {
        this.file = file;
        this.frontEnds = frontEnds;
        this.numbers = numbers;
        this.events = events;
        this.conditions = conditions;
        this.audit = audit;
        atStart = frontEnds.configuration().config();
    }

    @Override
    public void addTo(Routes routes) {
        routes.post("/v1/reload", request -> {
            Requests.allowParameters(request, "dry_run", "file", "force");
            requireOwnFile(request.queryParam("file"));
            request.json(
                    Requests.flag(request, "dry_run")
                            ? rehearse()
                            : reload(Requests.tokenName(request), Requests.flag(request, "force")));
        });
    }

    /** The relay reads no file that a request names. */
    private void requireOwnFile(@Nullable String named) throws IOException {
        if (named != null
                && !(Files.exists(file) && named.equals(file.toRealPath().toString()))) {
            throw Refusal.conflict("the relay runs on another configuration file");
        }
    }

    /** Tries all that a reload does, and changes nothing. The warnings are only those that the file alone does not show. */
    private synchronized Reloaded rehearse() {
        try {
            Configuration next = ConfigurationFile.load(file).configuration();
            NameGuard.Hold hold = numbers.guard().admit(next.numbers());
            try (hold) {
                frontEnds.prepare(next);
            }
            List<String> warnings = warnings(next);
            lossOfRanges(next).ifPresent(warnings::add);
            return new Reloaded(
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of(),
                    warnings,
                    PlanReport.between(frontEnds.configuration().numbers(), next.numbers()));
        } catch (ConfigException | FrontEndException e) {
            throw Refusal.invalid(String.valueOf(e.getMessage()));
        }
    }

    /** A refusal is logged, raises an alarm, and is thrown as an {@link Refusal}. */
    synchronized Reloaded reload(String actor, boolean force) {
        try {
            Settings before = frontEnds.configuration().settings();
            Reloaded done = apply(ConfigurationFile.load(file), force);
            conditions.clear("reload-failed", "");
            done.warnings().forEach(warning -> LOG.warn("{}", warning));
            LOG.info("reloaded {}", file);
            if (done.plan() != null) {
                done.plan().lines().forEach(line -> LOG.info("{}", line));
            }
            audit.record(
                    actor,
                    "reload",
                    audited(done, before.changesTo(frontEnds.configuration().settings())));
            return done;
        } catch (ConfigException | FrontEndException | Refusal e) {
            String problems = String.valueOf(e.getMessage());
            problems.lines().forEach(problem -> LOG.error("not reloaded, and nothing has changed: {}", problem));
            conditions.restate(
                    "reload-failed",
                    "",
                    "The relay runs on an earlier configuration than its file has: "
                            + problems.lines().findFirst().orElse(""));
            audit.record(actor, "reload-refused", Map.of("error", problems));
            throw Refusal.invalid(problems);
        }
    }

    private ObjectNode audited(Reloaded done, List<Settings.Change> changes) {
        ObjectNode details = Json.MAPPER.valueToTree(done);
        details.put("file", file.toString()).put("settings_changed", changes.size());
        return details.set(
                "settings",
                Json.MAPPER.valueToTree(changes.subList(0, Math.min(changes.size(), MAX_AUDITED_SETTINGS))));
    }

    private Reloaded apply(ConfigurationFile.Loaded loaded, boolean force) throws FrontEndException {
        Configuration next = loaded.configuration();
        Optional<String> loss = lossOfRanges(next);
        if (loss.isPresent() && !force) {
            throw Refusal.invalid(loss.get());
        }
        PlanReport changes = PlanReport.between(frontEnds.configuration().numbers(), next.numbers());
        FrontEnd.Changes links;
        NameGuard.Hold hold = numbers.guard().admit(next.numbers());
        try (hold) {
            links = frontEnds.change(next, () -> numbers.use(next));
        }
        events.use(next.config().events());
        List<String> warnings = new ArrayList<>(
                loaded.warnings().stream().map(Problem::toString).toList());
        numbers.orphanWatch().refresh();
        warnings.addAll(warnings(next));
        ReservedCpu.warning(next.config()).ifPresent(warnings::add);
        warnings.addAll(links.failures());
        return new Reloaded(
                links.linksStarted(),
                links.linksStopped(),
                links.listenersStarted(),
                links.listenersStopped(),
                warnings,
                changes);
    }

    /** A range file that was cut between two rows reads like a whole one. */
    private Optional<String> lossOfRanges(Configuration next) {
        Map<String, Long> before = rangesByCountry(frontEnds.configuration().numbers());
        Map<String, Long> after = rangesByCountry(next.numbers());
        int percent = atStart.npdb().maxRemovalPercent();
        return next.numbers().countries().stream()
                .filter(country -> !country.config().numbering().rangeFiles().isEmpty())
                .flatMap(country -> {
                    long had = before.getOrDefault(country.name(), 0L);
                    long lost = had - after.getOrDefault(country.name(), 0L);
                    return lost > 1 && lost * 100 > had * percent
                            ? Stream.of(country + " would lose " + lost + " of its " + had
                                    + " ranges, and the limit is " + percent
                                    + "%. If its range files are complete, use 'srf reload --force'")
                            : Stream.empty();
                })
                .findFirst();
    }

    private static Map<String, Long> rangesByCountry(NumberPlan plan) {
        return plan.ranges().entries().stream()
                .collect(Collectors.groupingBy(
                        each -> each.value().holder().country().name(), Collectors.counting()));
    }

    private List<String> warnings(Configuration next) {
        RelayConfig config = next.config();
        List<String> warnings = new ArrayList<>(numbers.orphanWatch().under(next.numbers()));
        Map<String, Function<RelayConfig, @Nullable Object>> readOnce = new TreeMap<>(Map.of(
                "the block admin",
                RelayConfig::admin,
                "the block npdb",
                RelayConfig::npdb,
                "the block replication",
                RelayConfig::replication,
                "node.io-cpu",
                each -> each.node().ioCpu()));
        readOnce.forEach((name, setting) -> {
            if (!Objects.equals(setting.apply(atStart), setting.apply(config))) {
                warnings.add(name + " has changed, and takes effect only at the next start");
            }
        });
        return warnings;
    }
}
