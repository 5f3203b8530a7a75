/** The public API of svar4j. Start at {@link org.svar4j.Var} or {@link org.svar4j.Batches}. */
@NullMarked
package org.svar4j;

import org.jspecify.annotations.NullMarked;
