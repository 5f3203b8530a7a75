/** The Vector API back end. Nothing outside this package touches the incubator module. */
@NullMarked
package org.svar4j.internal.kernel.vector;

import org.jspecify.annotations.NullMarked;
