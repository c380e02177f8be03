package mnpsrf.ip.sip;

import java.util.List;
import java.util.Objects;
import mnpsrf.config.AnswerTemplate;
import mnpsrf.config.relay.ip.Profile;
import mnpsrf.config.relay.ip.SipConfig;
import mnpsrf.ip.server.Exchange;
import mnpsrf.ip.server.Reply;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.portability.Country;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.NumberReader;
import mnpsrf.portability.Resolution;
import org.jspecify.annotations.Nullable;

/** Reads the number of a Request-URI as a group of clients dials it, and writes that group's Contact. Immutable. */
final class Contacts {

    private record Group(Profile<AnswerTemplate> profile, Country country) {}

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

    /** As {@link NumberReader#dialled(CharSequence, boolean)}. A phone-context with an area code goes before digits that have no prefix. */
    long number(RequestUri uri, int group) {
        Country country = country(uri, group);
        NumberReader reader = readers.get(country == null ? 0 : country.index());
        if (country == null
                || (uri.context.length() > country.code().length() && reader.ifPrefixed(uri.digits) == Msisdn.NONE)) {
            uri.digits.insert(0, uri.context);
            uri.global = true;
        }
        return reader.dialled(uri.digits, uri.global);
    }

    /** For a trace of digits that are no number: as international as they can be made. */
    long firstDigits(RequestUri uri, int group) {
        Country country = country(uri, group);
        long prefixed = uri.global || country == null
                ? Msisdn.NONE
                : readers.get(country.index()).ifPrefixed(uri.digits);
        return prefixed != Msisdn.NONE ? prefixed : Msisdn.parse(uri.digits);
    }

    /** Null for a phone-context that is in none of our countries. */
    private @Nullable Country country(RequestUri uri, int group) {
        Country usual = groups.get(group).country;
        if (uri.context.isEmpty() || NumberReader.startsWith(uri.context, usual.code())) {
            return usual;
        }
        for (int i = 0; i < countries.size(); i++) {
            if (NumberReader.startsWith(uri.context, countries.get(i).code())) {
                return countries.get(i);
            }
        }
        return null;
    }

    /** Writes the URI. A tel: request has no host, so a template that needs one gives its user part as a tel: URI. */
    void write(Exchange exchange, RequestUri uri, long dialled, Resolution found) {
        AnswerTemplate template = groups.get(exchange.group())
                .profile
                .choose(found.isPorted(), found.serving().isOurs());
        Reply reply = exchange.reply();
        int start = reply.length();
        List<AnswerTemplate.Field> fields = template.fields();
        for (int i = 0; i < fields.size(); i++) {
            reply.text(template.literals().get(i));
            AnswerTemplate.Field field = fields.get(i);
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
                        exchange.request(),
                        uri.hostStart,
                        field == AnswerTemplate.Field.HOST ? uri.hostEnd : uri.portEnd);
            }
        }
        reply.text(template.literals().get(fields.size()));
    }
}
