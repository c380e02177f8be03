/** The XML of G573.2: headers, acknowledgments and safe parsing. */
@NullMarked
package mnpsrf.node.message;

import org.jspecify.annotations.NullMarked;
