package mnpsrf.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the word that a user probably meant. */
final class Spelling {

    private Spelling() {}

    /** The known word within a few slips of the keyboard, ignoring case and separators. */
    static Optional<String> nearest(String word, Collection<String> known) {
        String typed = bare(word);
        int slips = typed.length() < 6 ? 1 : 2;
        return known.stream()
                .filter(k -> Math.abs(bare(k).length() - typed.length()) <= slips)
                .filter(k -> distance(typed, bare(k)) <= slips)
                .min(Comparator.comparingInt(k -> distance(typed, bare(k))));
    }

    /** A fix for an unknown word: the nearest known one, or else the first few. */
    static String suggest(String word, Collection<String> known) {
        return nearest(word, known)
                .map(meant -> "Did you mean \"" + meant + "\"?")
                .orElseGet(() -> "Use one of: "
                        + String.join(", ", known.stream().limit(20).toList()));
    }

    private static String bare(String word) {
        return word.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "").replace(" ", "");
    }

    /** Edit distance, in which swapping two neighbours is one edit. */
    private static int distance(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                d[i][j] = Math.min(d[i - 1][j - 1] + change, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
