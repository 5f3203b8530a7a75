/** The restriction language: its meaning, and the search for contradictions. Not for users. */
@NullMarked
package org.svar4j.internal.api;

import org.jspecify.annotations.NullMarked;
