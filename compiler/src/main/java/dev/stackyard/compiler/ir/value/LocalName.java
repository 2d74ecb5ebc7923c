package dev.stackyard.compiler.ir.value;

/**
 * The variable of the source that a value is assigned to, for a debugger.
 *
 * @param isReassigned whether the variable also takes other values
 */
public record LocalName(String text, boolean isReassigned) {}
