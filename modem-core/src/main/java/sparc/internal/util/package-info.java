/**
 * Small tools that every module uses. Like everything under {@code internal}, they are not part of the API.
 */
@NullMarked
package sparc.internal.util;

import org.jspecify.annotations.NullMarked;
