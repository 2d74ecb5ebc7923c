package dev.stackyard.compiler.cli.table;

import dev.stackyard.compiler.ir.stack.Block.InputUse;
import dev.stackyard.runtime.Formula;
import java.util.List;

/** A formula, and the header of the column that it makes. */
public record NamedFormula(String header, List<InputUse> inputs, Formula formula) {}
