package mnpsrf.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import mnpsrf.app.admin.Json;
import mnpsrf.app.admin.Routes;
import mnpsrf.app.npdb.ChangeFeedRoutes;
import mnpsrf.app.npdb.Logbook;
import mnpsrf.app.npdb.Messages;
import mnpsrf.app.status.Summary;
import mnpsrf.app.traffic.Explanations;
import mnpsrf.config.relay.file.RelayConfigFile;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.change.Counts;
import mnpsrf.npdb.change.DeltaResult;
import mnpsrf.npdb.change.Missed;
import mnpsrf.npdb.load.ImportResult;
import mnpsrf.npdb.replica.MergeResult;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.portability.frontend.Explanation;
import mnpsrf.portability.status.Alarm;
import mnpsrf.portability.status.ListenerState;
import mnpsrf.portability.status.NetworkPairs;
import mnpsrf.portability.status.TraceEvent;
import mnpsrf.provisioning.feed.FeedState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** Holds openapi.yaml to the code. */
class OpenApiTest {
    private final JsonNode description =
            Json.MAPPER.valueToTree(new Yaml().load(OpenApiTest.class.getResourceAsStream("/openapi.yaml")));

    @Test
    void describesExactlyTheRoutesAndTheirRights(@TempDir Path data) throws Exception {
        List<String> described = new ArrayList<>();
        description
                .get("paths")
                .forEachEntry((path, methods) ->
                        methods.forEachEntry((method, operation) -> described.add(method.toUpperCase(Locale.ROOT) + " "
                                + path + " " + operation.path("x-rights").asText("open") + " "
                                + operation.path("x-support").asBoolean())));
        Path example = Path.of(System.getProperty("srf.home"), "examples/relay.yaml");
        try (Npdb npdb = Npdb.open(data);
                RelayService relay = new RelayService(
                        example,
                        Configuration.of(RelayConfigFile.load(example).config()),
                        npdb,
                        data,
                        Logbook.in(data))) {
            List<Routes.Route> routes = Routes.of(relay.routes());
            assertThat(routes)
                    .map(route -> route.method().name() + " " + route.path() + " "
                            + (route.rights() == null ? "open" : route.rights().label()) + " " + route.forSupport())
                    .containsExactlyInAnyOrderElementsOf(described);
            assertThat(routes).allMatch(route -> route.path().startsWith("/v1/") == (route.rights() != null));
        }
    }

    @Test
    void eachSchemaHasTheMembersOfItsRecord() {
        Stream.concat(
                        Stream.of(Messages.class.getClasses(), Summary.class.getClasses())
                                .flatMap(Stream::of),
                        Stream.of(
                                Reloader.Reloaded.class,
                                Explanation.class,
                                Explanations.Answers.class,
                                ListenerState.class,
                                TraceEvent.class,
                                Alarm.class,
                                Summary.class,
                                Counts.class,
                                Missed.class,
                                MergeResult.class,
                                FeedState.class,
                                NetworkPairs.PairCount.class,
                                ChangeFeedRoutes.FeedPage.class,
                                ChangeFeedRoutes.FeedChange.class,
                                ImportResult.class,
                                DeltaResult.class))
                .forEach(type -> assertThat(description
                                .at("/components/schemas/" + type.getSimpleName() + "/properties")
                                .fieldNames())
                        .toIterable()
                        .as(type.getSimpleName())
                        .filteredOn(name -> !name.startsWith("csv"))
                        .containsExactlyInAnyOrderElementsOf(members(type)));
    }

    private static List<String> members(Class<?> type) {
        return Json.MAPPER
                .getSerializationConfig()
                .introspect(Json.MAPPER.constructType(type))
                .findProperties()
                .stream()
                .map(BeanPropertyDefinition::getName)
                .toList();
    }

    @Test
    void everyReferenceLeadsSomewhere() {
        assertThat(description.findValuesAsText("$ref"))
                .isNotEmpty()
                .noneMatch(reference -> description.at(reference.substring(1)).isMissingNode());
    }
}
