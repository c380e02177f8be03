/** Where a request goes: by its number, its Destination-Host or its realm. */
@NullMarked
package mnpsrf.diameter.routing;

import org.jspecify.annotations.NullMarked;
