package org.svar4j.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** Reads what a run wrote, with parsers that share no code with the writers. */
record Results(Path folder) {

  /** The rows of a table, by shock, variable and horizon. */
  record Rows(Map<List<String>, CSVRecord> byKey) {
    double get(String shock, String variable, int horizon, String column) {
      return Double.parseDouble(byKey.get(List.of(shock, variable, "" + horizon)).get(column));
    }
  }

  static JsonNode json(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }

  JsonNode record() throws IOException {
    return json(folder.resolve("run.json"));
  }

  Rows table(String name) throws IOException {
    Map<List<String>, CSVRecord> rows = new LinkedHashMap<>();
    try (var reader = Files.newBufferedReader(folder.resolve(name))) {
      for (CSVRecord row : CSVFormat.RFC4180.builder().setHeader().get().parse(reader)) {
        rows.put(List.of(row.get("shock"), row.get("variable"), row.get("horizon")), row);
      }
    }
    return new Rows(rows);
  }

  /** Everything in the folder, hidden files included. */
  List<String> fileNames() throws IOException {
    try (var files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
