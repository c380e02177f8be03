/** What an operator sees of the links and routes, and blocking a link for maintenance. */
@NullMarked
package mnpsrf.app.links;

import org.jspecify.annotations.NullMarked;
