/** Joins a dialect and the server into a front end of the relay. */
@NullMarked
package mnpsrf.ip;

import org.jspecify.annotations.NullMarked;
