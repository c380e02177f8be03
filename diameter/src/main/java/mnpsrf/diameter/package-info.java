/** The Diameter front end: its life in the relay, its explanations and its warm-up. */
@NullMarked
package mnpsrf.diameter;

import org.jspecify.annotations.NullMarked;
