/** The HTTP server on admin.listen. */
@NullMarked
package mnpsrf.app.admin;

import org.jspecify.annotations.NullMarked;
