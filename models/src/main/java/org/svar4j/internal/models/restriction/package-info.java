/** Inequality restrictions on structural responses. */
@NullMarked
package org.svar4j.internal.models.restriction;

import org.jspecify.annotations.NullMarked;
