package io.deepmock.internal.spi;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The content of a {@code DeepMockConfig}.
 *
 * @param rules package or class name to true (isolate) or false (share)
 * @param replacements class name to the name of its fake
 * @param setups {@code MockScope.Body} objects
 * @param allBut if not null, every class is isolated but those that match one of these wildcard
 *     names. One that starts with {@code !} makes an exception.
 */
public record Settings(
    Map<String, Boolean> rules,
    List<Path> roots,
    Map<String, String> replacements,
    Set<String> droppedAnnotations,
    Set<Switch> switches,
    List<Object> setups,
    @Nullable List<String> allBut) {

  public static final Settings NONE =
      new Settings(Map.of(), List.of(), Map.of(), Set.of(), Set.of(), List.of(), null);

  /** The name that isolates every library. */
  public static final String EVERY_LIBRARY = "*";

  /** A setting that is on or off, with its key in the file and its attribute in annotations. */
  public enum Switch {
    STRICT("strict", "strict"),
    RESTORE_JVM("restore-jvm", "restoreJvm"),
    EVERY_HOOK("every-hook", "everyHook"),
    VIRTUAL_TIME("virtual-time", "virtualTime");

    public final String key;
    public final String attribute;

    Switch(String key, String attribute) {
      this.key = key;
      this.attribute = attribute;
    }
  }

  /** Turns {@code com.acme.*} into {@code com.acme}; null if the text is no name at all. */
  public static @Nullable String normalName(String given) {
    String name = given.strip();
    for (String suffix : List.of(".**", ".*", ".")) {
      if (name.endsWith(suffix)) {
        name = name.substring(0, name.length() - suffix.length());
      }
    }
    for (String part : name.split("\\.", -1)) {
      if (part.isEmpty() || !part.codePoints().allMatch(Character::isJavaIdentifierPart)) {
        return null;
      }
    }
    return name;
  }

  /** Like {@link #normalName}, for an entry of {@code isolate} or of {@code share}. */
  public static @Nullable String ruleName(String given, boolean isolate) {
    return isolate && given.strip().equals(EVERY_LIBRARY) ? EVERY_LIBRARY : normalName(given);
  }

  public Settings withRule(String name, boolean isolate) {
    return new Settings(
        put(rules, name, isolate),
        roots,
        replacements,
        droppedAnnotations,
        switches,
        setups,
        allBut);
  }

  public Settings withRoots(List<Path> paths) {
    return new Settings(
        rules, List.copyOf(paths), replacements, droppedAnnotations, switches, setups, allBut);
  }

  public Settings withReplacement(String name, String fake) {
    return new Settings(
        rules, roots, put(replacements, name, fake), droppedAnnotations, switches, setups, allBut);
  }

  public Settings withoutAnnotation(String name) {
    Set<String> dropped = new HashSet<>(droppedAnnotations);
    dropped.add(name);
    return new Settings(rules, roots, replacements, Set.copyOf(dropped), switches, setups, allBut);
  }

  public Settings with(Switch which, boolean on) {
    Set<Switch> all = new HashSet<>(switches);
    if (on) {
      all.add(which);
    } else {
      all.remove(which);
    }
    return new Settings(
        rules, roots, replacements, droppedAnnotations, Set.copyOf(all), setups, allBut);
  }

  public boolean is(Switch which) {
    return switches.contains(which);
  }

  public Settings withSetup(Object body) {
    List<Object> all = new ArrayList<>(setups);
    all.add(body);
    return new Settings(
        rules, roots, replacements, droppedAnnotations, switches, List.copyOf(all), allBut);
  }

  public Settings withoutSetups() {
    return new Settings(
        rules, roots, replacements, droppedAnnotations, switches, List.of(), allBut);
  }

  public Settings isolatingAllBut(List<String> wildcards) {
    return new Settings(
        rules, roots, replacements, droppedAnnotations, switches, setups, List.copyOf(wildcards));
  }

  private static <V> Map<String, V> put(Map<String, V> map, String key, V value) {
    Map<String, V> copy = new TreeMap<>(map);
    copy.put(key, value);
    return Collections.unmodifiableMap(copy);
  }

  @Override
  public String toString() {
    return "[isolate="
        + names(true)
        + ", share="
        + names(false)
        + ", roots="
        + roots
        + ", strict="
        + is(Switch.STRICT)
        + ", restoreJvm="
        + is(Switch.RESTORE_JVM)
        + ", everyHook="
        + is(Switch.EVERY_HOOK)
        + ", virtualTime="
        + is(Switch.VIRTUAL_TIME)
        + ", replaced="
        + replacements
        + ", withoutAnnotations="
        + droppedAnnotations
        + ", setups="
        + setups.size()
        + "]";
  }

  private List<String> names(boolean isolate) {
    return rules.keySet().stream()
        .filter(name -> rules.getOrDefault(name, false) == isolate)
        .toList();
  }
}
