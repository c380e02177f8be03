package mnpsrf.npdb;

import java.util.Collection;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The networks and the HLRs that some records name. */
public record Names(Set<String> networks, Set<String> hlrs) {
    static Names of(Collection<Server> servers) {
        return new Names(
                servers.stream().map(Server::network).collect(Collectors.toUnmodifiableSet()),
                servers.stream().map(Server::hlr).filter(Objects::nonNull).collect(Collectors.toUnmodifiableSet()));
    }
}
