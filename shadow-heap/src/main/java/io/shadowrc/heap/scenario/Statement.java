package io.shadowrc.heap.scenario;

import io.shadowrc.heap.internal.files.Line;
import io.shadowrc.heap.internal.text.Printable;
import io.shadowrc.heap.internal.text.Spelling;
import io.shadowrc.heap.text.BadFileException;
import java.util.Arrays;
import java.util.Locale;

/** The kinds of line in a scenario. */
enum Statement {
  NEW("NAME TYPE [permanent]", 2, 3),
  SET("NAME SLOT TARGET", 3, 3),
  HOLD("NAME", 1, 1),
  DROP("NAME", 1, 1),
  COLLECT("", 0, 0),
  THREAD("NAME", 1, 1);

  final String keyword = name().toLowerCase(Locale.ROOT);
  private final String operands;
  private final int fewest;
  private final int most;

  Statement(String operands, int fewest, int most) {
    this.operands = operands;
    this.fewest = fewest;
    this.most = most;
  }

  /** The kind of this line, which has the right number of words for it. */
  static Statement of(Line line) throws BadFileException {
    String keyword = line.keyword(0);
    for (Statement statement : values()) {
      if (statement.keyword.equals(keyword)) {
        statement.checkLength(line);
        return statement;
      }
    }
    throw line.error(
        "unknown keyword "
            + Printable.quote(line.word(0))
            + Spelling.hint(keyword, Arrays.stream(values()).map(each -> each.keyword).toList()));
  }

  private void checkLength(Line line) throws BadFileException {
    int given = line.words().size() - 1;
    if (given < fewest || given > most) {
      String problem =
          given < fewest ? "too few words" : "unexpected " + Printable.quote(line.word(most + 1));
      throw line.error(problem + "; expected '" + (keyword + " " + operands).strip() + "'");
    }
  }
}
