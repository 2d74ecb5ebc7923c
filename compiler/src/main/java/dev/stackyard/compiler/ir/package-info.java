/** What both intermediate forms share: the tables of operations and services. */
@NullMarked
package dev.stackyard.compiler.ir;

import org.jspecify.annotations.NullMarked;
