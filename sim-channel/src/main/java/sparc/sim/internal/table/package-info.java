/**
 * The table of results that a terminal and a page both show. It is not part of the API.
 */
@NullMarked
package sparc.sim.internal.table;

import org.jspecify.annotations.NullMarked;
