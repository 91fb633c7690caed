/**
 * JSON as plain maps and lists, over Jackson's streaming parser. Its data binder would add a quarter second to every
 * start.
 */
@NullMarked
package sparc.internal.json;

import org.jspecify.annotations.NullMarked;
