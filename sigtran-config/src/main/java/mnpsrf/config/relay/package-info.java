/** The relay's configuration, checked and immutable. Digits are strings of 0-9 and upper-case A-F. */
@NullMarked
package mnpsrf.config.relay;

import org.jspecify.annotations.NullMarked;
