/**
 * The {@code svar4j} command: spec files in, tables out. It calls only the public API, so a Java
 * program can do all that it does. Internal.
 */
@NullMarked
package org.svar4j.internal.cli;

import org.jspecify.annotations.NullMarked;
