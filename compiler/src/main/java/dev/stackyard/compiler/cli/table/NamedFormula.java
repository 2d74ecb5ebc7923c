package dev.stackyard.compiler.cli.table;

import dev.stackyard.compiler.driver.Language;
import dev.stackyard.compiler.ir.stack.Block.InputUse;
import dev.stackyard.runtime.Formula;
import java.util.List;

/**
 * A formula, and the header of the column that it makes.
 *
 * @param isOrdered whether its result depends on the rows before, as random numbers do
 */
public record NamedFormula(
    String header, Language language, List<InputUse> inputs, Formula formula, boolean isOrdered) {}
