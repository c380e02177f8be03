/** The commands that need jSS7, which the relay never links. */
@NullMarked
package mnpsrf.tools;

import org.jspecify.annotations.NullMarked;
