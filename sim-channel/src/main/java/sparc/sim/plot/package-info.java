/**
 * Pictures of results, as PNG, SVG or one HTML page. Start with {@link sparc.sim.plot.Gallery}.
 */
@NullMarked
package sparc.sim.plot;

import org.jspecify.annotations.NullMarked;
