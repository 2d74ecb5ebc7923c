package dev.stackyard.compiler.cli.table;

import java.util.regex.Pattern;

/** What a cell holds, as far as its text shows. */
enum CellKind {
  EMPTY,
  NUMBER,
  /** A date, a time of day, or both. */
  DATE,
  TEXT;

  private static final String MONTH =
      "(?:[0-9]{1,2}|(?:jan|feb|m[aä]r|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*\\.?)";
  private static final String TIME =
      "[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:[.,][0-9]+)?)? ?(?:[ap]m)? ?(?:z|utc|[-+][0-9:]{2,5})?";
  private static final Pattern DATE_FORM =
      Pattern.compile(
          "(?iu)(?:[a-z]{3,9},? )?(?:[0-9]{1,4}[-/. ]{1,2}"
              + MONTH
              + "[-/. ]{1,2}[0-9]{1,4}|[0-9]{4}-[01][0-9]|"
              + MONTH
              + "[-/ ](?:[0-9]{1,2},? )?[0-9]{2,4})(?:[t ,]+"
              + TIME
              + ")?|"
              + TIME);

  static CellKind of(String cell) {
    String text = Cells.tidy(cell);
    if (text.isEmpty()) {
      return EMPTY;
    } else if (Cells.parse(text, '.').isPresent() || Cells.parse(text, ',').isPresent()) {
      return NUMBER;
    }
    return text.length() < 60 && DATE_FORM.matcher(text).matches() ? DATE : TEXT;
  }

  boolean isValue() {
    return this == NUMBER || this == DATE;
  }
}
