/** Variables computed from the columns of a table. */
@NullMarked
package org.svar4j.internal.data.formula;

import org.jspecify.annotations.NullMarked;
