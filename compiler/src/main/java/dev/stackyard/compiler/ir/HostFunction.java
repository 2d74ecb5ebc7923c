package dev.stackyard.compiler.ir;

/**
 * A function that the embedding application supplied.
 *
 * @param target a {@link DoubleSupplier}, {@link DoubleUnaryOperator} or {@link
 *     DoubleBinaryOperator}, as the arity says
 */
public record HostFunction(String name, int arity, Object target) {}
