/** How definitions appear to Java and to Spark: their names, signatures and documentation. */
@NullMarked
package dev.stackyard.compiler.export;

import org.jspecify.annotations.NullMarked;
