package org.svar4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Programs written against a release keep working, so the list of signatures may only grow. */
class PublicApiTest {
  private static final Path PROMISED = Path.of("src/test/resources/public-api.txt");
  private static final Path PRESENT = Path.of("target/public-api.txt");

  @BeforeAll
  static void listWhatIsPublic() throws IOException, ClassNotFoundException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("target/classes/org/svar4j"))) {
      for (String name : files.map(file -> file.getFileName().toString()).toList()) {
        if (name.matches("\\w+\\.class")) {
          signatures(Class.forName("org.svar4j." + name.replace(".class", ""))).forEach(lines::add);
        }
      }
    }
    Files.write(PRESENT, lines.stream().map(PublicApiTest::shortened).sorted().toList());
  }

  private static Stream<String> signatures(Class<?> type) {
    if (!isVisible(type.getModifiers())) {
      return Stream.empty();
    }
    Stream<String> parents =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Arrays.stream(type.getGenericInterfaces()))
            .map(parent -> "is a " + parent.getTypeName());
    Stream<String> fields =
        Arrays.stream(type.getDeclaredFields())
            .filter(field -> isVisible(field.getModifiers()))
            .map(Field::toGenericString);
    Stream<String> calls =
        Stream.<Executable>concat(
                Arrays.stream(type.getDeclaredConstructors()),
                Arrays.stream(type.getDeclaredMethods()).filter(PublicApiTest::isOwn))
            .filter(call -> isVisible(call.getModifiers()) && !call.isSynthetic())
            .map(Executable::toGenericString);
    return Stream.concat(
        Stream.of(parents, fields, calls)
            .flatMap(members -> members)
            .map(member -> type.getName() + ": " + member.replace(type.getName() + ".", "")),
        Arrays.stream(type.getDeclaredClasses()).flatMap(PublicApiTest::signatures));
  }

  private static boolean isOwn(Method method) {
    return !List.of("equals", "hashCode", "toString").contains(method.getName());
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  /** Drops what callers do not depend on, and the names of the usual packages. */
  private static String shortened(String line) {
    return line.replaceAll("\\b(public|final|synchronized) ", "")
        .replaceAll("\\b(org\\.svar4j|java(\\.[a-z]+)+)\\.(?=[A-Z])", "");
  }

  @Test
  void nothingThatWasPromisedIsGone() throws IOException {
    assertThat(missing(PROMISED, PRESENT)).isEmpty();
  }

  @Test
  void nothingIsPublicByAccident() throws IOException {
    assertThat(missing(PRESENT, PROMISED))
        .as("to keep these for good, copy %s over %s", PRESENT, PROMISED)
        .isEmpty();
  }

  private static List<String> missing(Path wanted, Path found) throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(wanted));
    lines.removeAll(Files.readAllLines(found));
    return lines;
  }
}
