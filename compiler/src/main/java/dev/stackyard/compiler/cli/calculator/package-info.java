/** The four interactive calculators. Every line is compiled into a hidden class and run. */
@NullMarked
package dev.stackyard.compiler.cli.calculator;

import org.jspecify.annotations.NullMarked;
