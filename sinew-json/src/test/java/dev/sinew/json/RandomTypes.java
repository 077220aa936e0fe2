package dev.sinew.json;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;

/** Writes and compiles store interfaces of random shape, with their records and sealed types. */
final class RandomTypes {
  private static final List<String> KEYS =
      List.of(
          ("String Integer Long Byte Double Boolean Character BigDecimal UUID Path LocalDate Instant"
                  + " Duration Month YearMonth ZonedDateTime Tone")
              .split(" "));
  private static final List<String> OTHERS =
      List.of(
          ("Short Float BigInteger URI File Locale Currency LocalTime LocalDateTime OffsetTime"
                  + " OffsetDateTime Period Year MonthDay ZoneId ZoneOffset DayOfWeek Date OptionalInt"
                  + " OptionalLong OptionalDouble byte[] int[] float[] double[] char[] String[]")
              .split(" "));
  private static final List<String> PRIMITIVES =
      List.of("byte short int long float double char boolean".split(" "));

  private final Random random;
  private final StringBuilder source = new StringBuilder();
  private int count;

  private RandomTypes(Random random) {
    this.random = random;
  }

  static List<Class<?>> compile(long seed, int stores, Path folder)
      throws IOException, ClassNotFoundException {
    RandomTypes types = new RandomTypes(new Random(seed));
    List<String> names = IntStream.range(0, stores).mapToObj(i -> types.object(3)).toList();
    Path file =
        Files.writeString(
            folder.resolve("Made.java"),
            """
            import com.fasterxml.jackson.annotation.*;
            import java.io.File;
            import java.math.*;
            import java.net.URI;
            import java.nio.file.Path;
            import java.time.*;
            import java.util.*;
            public interface Made {
              enum Tone { LOW, Low, HIGH_UP { @Override public String toString() { return "?"; } } }
              record Two<A, B>(A first, B second) {}
            %s}
            """
                .formatted(types.source));
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, file.toString()))
        .isZero();
    ClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, RandomTypes.class.getClassLoader());
    List<Class<?>> compiled = new ArrayList<>();
    for (String name : names) {
      compiled.add(Class.forName("Made$" + name, true, loader));
    }
    return compiled;
  }

  /** Each store interface has one sub-interface, which is named after it. */
  private String object(int depth) {
    String name = "Thing" + count++;
    String own = properties(depth);
    String added = properties(depth - 1);
    source.append("interface %s { %s }%n".formatted(name, own));
    source.append("interface %1$sPlus extends %1$s { %2$s }%n".formatted(name, added));
    return name;
  }

  private String properties(int depth) {
    return IntStream.range(0, 1 + random.nextInt(4))
        .mapToObj(
            i -> {
              String name = "part" + count++;
              boolean isShallow = random.nextInt(8) == 0;
              String type =
                  isShallow ? "List<" + value(depth) + ">" : orPrimitive(deep(depth, true));
              return (isShallow ? "@dev.sinew.store.Shallow " : "")
                  + (random.nextInt(6) == 0 ? "@JsonProperty(\"" + name + " /~\") " : "")
                  + "%1$s %2$s(); void %2$s(%1$s value);".formatted(type, name);
            })
        .collect(joining(" "));
  }

  private String orPrimitive(String type) {
    return random.nextInt(6) == 0 ? pick(PRIMITIVES) : type;
  }

  private String deep(int depth, boolean isAProperty) {
    return switch (depth <= 0 ? 9 : random.nextInt(9)) {
      case 0, 1 -> object(depth - 1);
      case 2 -> "List<" + deep(depth - 1, false) + ">";
      case 3 -> "Map<" + pick(KEYS) + ", " + deep(depth - 1, false) + ">";
      case 4 -> "Set<" + (random.nextBoolean() ? object(depth - 1) : pick(KEYS)) + ">";
      case 5 -> isAProperty ? "Optional<" + object(depth - 1) + ">" : value(depth);
      default -> value(depth);
    };
  }

  private String value(int depth) {
    return switch (depth <= 0 ? random.nextInt(2) : random.nextInt(8)) {
      case 0 -> pick(KEYS);
      case 1 -> pick(OTHERS);
      case 2 -> record(depth, "");
      case 3 -> sealed(depth);
      case 4 -> "Optional<" + (random.nextBoolean() ? pick(KEYS) : sealed(depth)) + ">";
      case 5 -> "Two<" + value(depth - 1) + ", List<" + value(depth - 1) + ">>";
      case 6 -> "Two<Map<" + pick(KEYS) + ", " + value(depth - 1) + ">, Set<" + pick(KEYS) + ">>";
      default -> bean(depth);
    };
  }

  private String record(int depth, String supertype) {
    String name = "Record" + count++;
    String components =
        IntStream.range(0, random.nextInt(4))
            .mapToObj(i -> orPrimitive(value(depth - 1)) + " somePart" + i)
            .collect(joining(", "));
    source.append("record %s(%s) %s {}%n".formatted(name, components, supertype));
    return name;
  }

  private String sealed(int depth) {
    String name = "Choice" + count++;
    record(depth, "implements " + name);
    record(depth, "implements " + name);
    String annotation =
        pick(
            List.of(
                "",
                "@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = \"kind\")",
                "@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)"));
    source.append("%s sealed interface %s {}%n".formatted(annotation, name));
    return name;
  }

  private String bean(int depth) {
    String name = "Bean" + count++;
    String type = value(depth - 1);
    source.append("class %s { public %s held; }%n".formatted(name, type));
    return name;
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
