package mnpsrf.ip.sip;

import java.util.List;
import java.util.Objects;
import mnpsrf.config.relay.ip.Profile;
import mnpsrf.config.relay.ip.SipConfig;
import mnpsrf.config.relay.ip.UriTemplate;
import mnpsrf.ip.server.Exchange;
import mnpsrf.ip.server.Reply;
import mnpsrf.portability.Country;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.NumberReader;
import mnpsrf.portability.Resolution;

/** Reads the number of a Request-URI as a group of clients dials it, and writes that group's Contact. Immutable. */
final class Contacts {

    private record Group(Profile<UriTemplate> profile, Country country) {}

    private final List<Group> groups;
    private final List<Country> countries;

    /** By the index of a country. */
    private final List<NumberReader> readers;

    Contacts(SipConfig config, NumberPlan plan) {
        countries = plan.countries();
        readers = countries.stream().map(plan::reader).toList();
        groups = config.listener().clients().stream()
                .map(group -> new Group(
                        Objects.requireNonNull(config.profiles().get(group.profile())),
                        countries.stream()
                                .filter(each -> each.name().equals(group.country()))
                                .findFirst()
                                .orElse(plan.homeCountry())))
                .toList();
    }

    /** As {@link NumberReader#dialled(CharSequence, boolean)}. A phone-context that is not just a country's code is put in front. */
    long number(RequestUri uri, int group) {
        Country usual = groups.get(group).country;
        if (uri.context.isEmpty() || usual.code().contentEquals(uri.context)) {
            return readers.get(usual.index()).dialled(uri.digits, uri.global);
        }
        for (int i = 0; i < countries.size(); i++) {
            if (countries.get(i).code().contentEquals(uri.context)) {
                return readers.get(i).dialled(uri.digits, false);
            }
        }
        return readers.get(0).dialled(uri.digits.insert(0, uri.context), true);
    }

    /** Writes the URI. A tel: request has no host, so a template that needs one gives its user part as a tel: URI. */
    void write(Exchange exchange, RequestUri uri, long dialled, Resolution found) {
        UriTemplate template = groups.get(exchange.group())
                .profile
                .choose(found.isPorted(), found.serving().isOurs());
        Reply reply = exchange.reply();
        int start = reply.length();
        List<UriTemplate.Field> fields = template.fields();
        for (int i = 0; i < fields.size(); i++) {
            reply.text(template.literals().get(i));
            UriTemplate.Field field = fields.get(i);
            if (!field.isOfTheRequest()) {
                reply.field(field, dialled, found);
            } else if (uri.isTel) {
                int user = Syntax.find(reply.array(), start, reply.length(), ':') + 1;
                int userEnd = Syntax.find(reply.array(), user, reply.length(), '@');
                reply.cut(start);
                reply.text("tel:").octets(reply.array(), user, userEnd);
                return;
            } else {
                reply.octets(
                        exchange.request(), uri.hostStart, field == UriTemplate.Field.HOST ? uri.hostEnd : uri.portEnd);
            }
        }
        reply.text(template.literals().get(fields.size()));
    }
}
