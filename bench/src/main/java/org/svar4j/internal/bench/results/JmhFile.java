package org.svar4j.internal.bench.results;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.svar4j.internal.bench.BenchException;

/** Reads what JMH writes with {@code -rf json}, in UTF-8, UTF-16 or UTF-32. */
public final class JmhFile {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private static final Pattern UNIT = Pattern.compile("ops/(\\w+)|(\\w+)/op");
  private static final Map<String, Double> NANOS =
      Map.of("ns", 1.0, "us", 1e3, "ms", 1e6, "s", 1e9, "min", 6e10, "hr", 3.6e12, "day", 8.64e13);

  private JmhFile() {}

  /** Returns the results in the order of the file. */
  public static List<Score> read(Path file) {
    JsonNode results = parse(file);
    if (!results.isArray() || results.isEmpty()) {
      throw new BenchException(file + " holds no list of results; JMH writes one with -rf json");
    }
    Map<String, Score> scores = new LinkedHashMap<>();
    for (JsonNode result : results) {
      String where = file + ", result " + (scores.size() + 1);
      Score score = score(result, where);
      if (scores.put(score.key(), score) != null) {
        throw new BenchException(where + ": " + score.key() + " appears twice");
      }
    }
    return List.copyOf(scores.values());
  }

  private static JsonNode parse(Path file) {
    try (InputStream bytes = Files.newInputStream(file)) {
      return JSON.readTree(bytes);
    } catch (NoSuchFileException e) {
      throw new BenchException(file + " does not exist", e);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String where = at == null ? "" : ", line " + at.getLineNr();
      throw new BenchException(
          file + where + ": not the JSON that JMH writes with -rf json: " + e.getOriginalMessage(),
          e);
    } catch (IOException e) {
      throw new BenchException("cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  private static Score score(JsonNode result, String where) {
    Map<String, String> params = new LinkedHashMap<>();
    result
        .path("params")
        .properties()
        .forEach(param -> params.put(param.getKey(), param.getValue().asText()));
    String benchmark = text(result, "benchmark", where);
    JsonNode secondary = result.path("secondaryMetrics");
    // Before JMH 1.37 a profiler's metrics began with a middle dot.
    JsonNode bytes =
        secondary
            .path((secondary.has("gc.alloc.rate.norm") ? "" : "·") + "gc.alloc.rate.norm")
            .path("score");
    return new Score(
        benchmark,
        params,
        text(result, "mode", where),
        result.path("threads").asInt(1),
        nanos(result.path("primaryMetric"), where + " (" + benchmark + ")"),
        bytes.asDouble(Double.NaN));
  }

  private static double nanos(JsonNode metric, String where) {
    double score = metric.path("score").doubleValue();
    if (!(score > 0 && Double.isFinite(score))) {
      throw new BenchException(
          where
              + ": primaryMetric.score must be a positive number, not '"
              + metric.path("score")
              + "'");
    }
    String unit = text(metric, "scoreUnit", where);
    Matcher parts = UNIT.matcher(unit);
    Double scale = parts.matches() ? NANOS.get(parts.group(parts.group(1) == null ? 2 : 1)) : null;
    if (scale == null) {
      throw new BenchException(
          where
              + ": the unit '"
              + unit
              + "' is neither a time, such as ns/op, nor a rate, such as ops/s");
    }
    return parts.group(1) == null ? score * scale : scale / score;
  }

  private static String text(JsonNode parent, String field, String where) {
    if (!parent.path(field).isTextual()) {
      throw new BenchException(where + ": there is no text named '" + field + "'");
    }
    return parent.path(field).asText();
  }
}
