/** What every part of the data module shares: its error type and its help with names. */
@NullMarked
package org.svar4j.internal.data;

import org.jspecify.annotations.NullMarked;
