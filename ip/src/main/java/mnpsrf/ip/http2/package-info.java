/** A small HTTP/2 client, since the JDK's cannot start in clear text by prior knowledge. */
@NullMarked
package mnpsrf.ip.http2;

import org.jspecify.annotations.NullMarked;
