package org.svar4j;

import java.util.List;

/** The names that go with the arrays of one model. */
record Labels(List<String> variables, List<String> shocks, List<String> regressors) {

  int variable(String name) {
    return Names.indexOf("variable", name, variables);
  }

  int shock(String name) {
    return Names.indexOf("shock", name, shocks);
  }

  int regressor(String name) {
    return Names.indexOf("regressor", name, regressors);
  }
}
