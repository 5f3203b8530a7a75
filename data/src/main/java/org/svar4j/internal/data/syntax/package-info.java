/** The grammar that formulas and restrictions share. Their meaning is given elsewhere. */
@NullMarked
package org.svar4j.internal.data.syntax;

import org.jspecify.annotations.NullMarked;
