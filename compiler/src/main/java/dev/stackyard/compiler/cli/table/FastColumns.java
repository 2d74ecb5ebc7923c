package dev.stackyard.compiler.cli.table;

import dev.stackyard.compiler.driver.CodeOptions;
import dev.stackyard.compiler.driver.FormulaBuild;
import dev.stackyard.compiler.driver.FormulaSource;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** Chooses the formulas of a table that may use fast math. */
final class FastColumns {
  private FastColumns() {}

  /**
   * Returns the indexes of all formulas but those whose column a later one needs exact.
   *
   * @param chosen for some inputs, the header to take
   */
  static BitSet among(
      List<FormulaSource> formulas, List<String> headers, Map<String, String> chosen) {
    BitSet fast = new BitSet();
    fast.set(0, formulas.size());
    for (int i = formulas.size() - 1; i > 0; i--) {
      FormulaSource formula = formulas.get(i);
      List<String> needed =
          fast.get(i)
              ? new FormulaBuild(formula, CodeOptions.DEFAULT.withFastMath(true)).exactParameters()
              : formula.parameters();
      for (String name : needed) {
        Binding.looseMatches(chosen.getOrDefault(name, name), headers.subList(0, i))
            .forEach(fast::clear);
      }
    }
    return fast;
  }
}
