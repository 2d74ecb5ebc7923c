package dev.stackyard.compiler.source;

import java.util.Locale;
import java.util.Optional;

/** Finds the word that a user probably meant. */
public final class Spelling {
  private static final String LEAD = "did you mean '";

  private Spelling() {}

  /** Returns "did you mean 'x'?" for the nearest candidate, or nothing if none is near. */
  public static String hint(String word, Iterable<String> candidates) {
    String nearest = nearest(word, candidates);
    return nearest.isEmpty() ? "" : LEAD + nearest + "'?";
  }

  /** Returns the candidate that a {@link #hint} offers, if a text is one. */
  public static Optional<String> offeredIn(String hint) {
    return hint.startsWith(LEAD) && hint.endsWith("'?")
        ? Optional.of(hint.substring(LEAD.length(), hint.length() - 2))
        : Optional.empty();
  }

  /** Returns a message, followed by the {@link #hint} if there is one. */
  public static String withHint(String message, String word, Iterable<String> candidates) {
    String hint = hint(word, candidates);
    return hint.isEmpty() ? message : message + "; " + hint;
  }

  /** Returns the nearest candidate, or nothing if none is near. */
  public static String nearest(String word, Iterable<String> candidates) {
    String wanted = word.toLowerCase(Locale.ROOT);
    int nearest = word.length() < 3 ? 1 : word.length() < 6 ? 3 : 5;
    String best = "";
    for (String candidate : candidates) {
      Work.spend(1);
      if (Math.abs(candidate.length() - word.length()) <= 2 && word.length() < 100) {
        int distance = distance(wanted, candidate.toLowerCase(Locale.ROOT));
        if (distance < nearest && !candidate.equals(word)) {
          nearest = distance;
          best = candidate;
        }
      }
    }
    return best;
  }

  /** Edit distance, where a swap of neighbours, the commonest slip, costs 1 and other edits 2. */
  private static int distance(String a, String b) {
    Work.spend((long) a.length() * b.length() / 4);
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = 2 * (i + j);
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 2);
        cost[i][j] = Math.min(replace, 2 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
