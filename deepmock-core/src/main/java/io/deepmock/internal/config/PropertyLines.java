package io.deepmock.internal.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Splits the text of a properties file into keys and values. {@link Properties} would not do: it
 * forgets line numbers, drops a repeated key, and eats the backslashes of Windows paths.
 */
final class PropertyLines {
  private static final Pattern PAIR =
      Pattern.compile("([^=:\\s]*)\\s*[=:]?\\s*(.*)", Pattern.DOTALL);
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u([0-9a-fA-F]{4})|([\\\\:= #!]))");
  private static final String QUOTES = "\"'\u201C\u201D\u2018\u2019";

  /** An entry, and the number of the line on which it starts. */
  record Line(int number, String key, String value) {}

  private PropertyLines() {}

  static List<Line> parse(String text, Set<String> keys) {
    List<String> lines = text.lines().map(String::strip).toList();
    List<Line> entries = new ArrayList<>();
    int next = 0;
    while (next < lines.size()) {
      int number = next + 1;
      String line = lines.get(next++);
      if (line.isEmpty() || line.startsWith("#") || line.startsWith("!")) {
        continue;
      }
      // A Windows path may end in a backslash too; the next line is then an entry of its own.
      while (line.matches(".*(?<!\\\\)(\\\\\\\\)*\\\\")) {
        boolean continues = next < lines.size() && !isEntry(lines.get(next), keys);
        line = line.substring(0, line.length() - 1) + (continues ? lines.get(next++) : "");
      }
      entries.add(split(number, line));
    }
    return entries;
  }

  private static boolean isEntry(String line, Set<String> keys) {
    return line.startsWith("#")
        || line.matches("[\\w.]+\\s*=.*")
        || (line.contains(":") && keys.contains(split(0, line).key()));
  }

  private static Line split(int number, String line) {
    java.util.regex.Matcher pair = PAIR.matcher(line);
    if (!pair.matches()) {
      throw new IllegalStateException("Every line matches: " + line);
    }
    return new Line(
        number,
        unquote(pair.group(1)).toLowerCase(Locale.ROOT),
        pair.group(2).replaceFirst("\\s+#(\\s.*)?$", ""));
  }

  /**
   * The items of a list, without quotes and spaces. A comma inside quotes may be part of a path.
   */
  static List<String> items(String value, boolean paths) {
    List<String> items = new ArrayList<>();
    for (String item :
        value.split(paths ? "[,;](?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)" : "[,;\\s]", -1)) {
      String plain = unquote(unescape(item));
      if (!plain.isEmpty()) {
        items.add(plain);
      }
    }
    return items;
  }

  private static String unquote(String text) {
    return text.replaceAll("^[\\s" + QUOTES + "]+|[\\s" + QUOTES + "]+$", "");
  }

  /** Undoes what {@link Properties#store} escapes. Any other backslash is part of a path. */
  private static String unescape(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            found ->
                java.util.regex.Matcher.quoteReplacement(
                    found.group(1) == null
                        ? found.group(2)
                        : Character.toString(Integer.parseInt(found.group(1), 16))));
  }
}
