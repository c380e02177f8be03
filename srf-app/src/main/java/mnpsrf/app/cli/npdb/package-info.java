/** The {@code srf npdb} commands. */
@NullMarked
package mnpsrf.app.cli.npdb;

import org.jspecify.annotations.NullMarked;
