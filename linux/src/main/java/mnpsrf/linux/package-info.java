/** The socket calls of Linux that the JDK lacks, and the structures that they take. */
@NullMarked
package mnpsrf.linux;

import org.jspecify.annotations.NullMarked;
