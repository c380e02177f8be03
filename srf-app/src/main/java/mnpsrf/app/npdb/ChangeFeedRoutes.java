package mnpsrf.app.npdb;

import io.javalin.http.Context;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mnpsrf.app.admin.Requests;
import mnpsrf.app.admin.Routes;
import mnpsrf.npdb.history.ChangeFeed;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.model.NetworkName;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.model.Problems;
import mnpsrf.portability.Network;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.Refusal;
import org.jspecify.annotations.Nullable;

/** The change feed, from which other systems keep a copy of the ports. */
public record ChangeFeedRoutes(NpdbService service) implements Routes.Group {
    private static final int MAX_CHANGES = 10_000;

    /** The heap that one change takes, from the journal's row to the answer. */
    private static final int BYTES_PER_CHANGE = 400;

    private static final Pattern CURSOR = Pattern.compile("1-([0-9]{1,18})-([0-9]{1,18})-([0-9]{1,18})");

    /** A number and the network that serves it from then on, or else the word that the copy must be loaded anew. */
    public record FeedChange(
            @Nullable String number,
            @Nullable String network,
            @Nullable String routingNumber,
            @Nullable Boolean ported,
            @Nullable String time,
            @Nullable Boolean exportAgain) {}

    public record FeedPage(List<FeedChange> changes, String cursor, boolean more) {}

    @Override
    public void addTo(Routes routes) {
        routes.get(
                "/v1/changes", Handlers.of(service, (request, npdb) -> request.json(page(request)), "after", "limit"));
    }

    private FeedPage page(Context request) throws NpdbException {
        int limit = (int) Requests.number(request, "limit", 1, MAX_CHANGES, MAX_CHANGES);
        ChangeFeed.Cursor after = cursor(request.queryParam("after"));
        Requests.reserve(request, (long) limit * BYTES_PER_CHANGE);
        ChangeFeed.Page page = service.npdb().changes(after, limit);
        if (!page.items().isEmpty()) {
            service.audit()
                    .record(
                            Requests.tokenName(request),
                            "changes",
                            Map.of(
                                    "after",
                                    after.position(),
                                    "count",
                                    page.items().size()));
        }
        NumberPlan plan = service.changes().plan();
        ChangeFeed.Cursor next = page.next();
        return new FeedPage(
                page.items().stream().map(item -> change(item, plan)).toList(),
                "1-" + next.position() + "-" + next.timeMillis() + "-" + next.left(),
                page.more());
    }

    private static ChangeFeed.Cursor cursor(@Nullable String text) {
        if (text == null || text.isEmpty()) {
            return ChangeFeed.Cursor.START;
        }
        Matcher parts = CURSOR.matcher(text);
        if (!parts.matches()) {
            throw Refusal.malformed(
                    Problems.quote(text) + " is not a cursor that this route gave. Leave it out to begin at the start");
        }
        return new ChangeFeed.Cursor(
                Long.parseLong(parts.group(1)), Long.parseLong(parts.group(2)), Long.parseLong(parts.group(3)));
    }

    private static FeedChange change(ChangeFeed.Item item, NumberPlan plan) {
        String time = Entries.time(item.timeMillis());
        if (item.msisdn() == Msisdn.NONE) {
            return new FeedChange(null, null, null, null, time, true);
        }
        String named = item.network();
        Network holder = plan.rangeHolder(item.msisdn());
        return new FeedChange(
                Msisdn.toString(item.msisdn()),
                named != null ? NetworkName.network(named) : holder == null ? null : holder.name(),
                named == null ? null : NetworkName.routingNumber(named),
                named != null,
                time,
                null);
    }
}
