/** The plain Java back end: the reference for every other, and the fallback. */
@NullMarked
package org.svar4j.internal.kernel.plain;

import org.jspecify.annotations.NullMarked;
