/** An application whose formulas are kept in talc. */
@NullMarked
package mortgage;

import org.jspecify.annotations.NullMarked;
