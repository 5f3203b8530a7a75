package org.svar4j;

import java.util.List;

/**
 * What is known about a model before it is drawn from, to be reported afterwards.
 *
 * @param restrictions each as it was typed, and then each condition's description
 */
record Notes(List<String> restrictions, List<String> warnings) {}
