/** A Spark job whose formulas are kept in talc. */
@NullMarked
package loans;

import org.jspecify.annotations.NullMarked;
