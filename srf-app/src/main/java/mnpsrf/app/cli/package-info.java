/** The srf command line. */
@NullMarked
package mnpsrf.app.cli;

import org.jspecify.annotations.NullMarked;
