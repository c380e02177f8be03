package mnpsrf.npdb;

import java.util.List;

/** What the replicas that answered hold at one offset of the shared log. */
public record Agreement(long offset, List<Answer> relays) {
    public record Answer(String relay, String digest) {}

    public boolean unanimous() {
        return relays.stream().map(Answer::digest).distinct().count() == 1;
    }
}
