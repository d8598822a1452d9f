package org.example.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Compares PowerMock's public signatures with the module's. Whatever is left out must be named in
 * the docs: as `Type#member` or `Type#*`, as `Type`, or with its package as `org.powermock.name.*`.
 */
final class Signatures {
  private Signatures() {}

  static Set<String> unlisted(String realPath, String ourPath, String docs) throws Exception {
    ClassLoader real = loader(realPath);
    ClassLoader ours = loader(ourPath);
    Set<String> unlisted = new TreeSet<>();
    int same = 0;
    for (String name : powerMockTypes(realPath)) {
      if (ours.getResource(name.replace('.', '/') + ".class") == null) {
        if (!isListed(name, docs) && Modifier.isPublic(real.loadClass(name).getModifiers())) {
          unlisted.add(name);
        }
        continue;
      }
      Map<String, String> offered = membersOf(ours.loadClass(name));
      for (Map.Entry<String, String> member : membersOf(real.loadClass(name)).entrySet()) {
        if (offered.containsKey(member.getKey())) {
          same++;
        } else if (Stream.of(member.getValue(), "*")
            .noneMatch(part -> docs.contains("`" + simple(name) + "#" + part + "`"))) {
          unlisted.add(name + ": " + member.getKey());
        }
      }
    }
    assertThat(same).isPositive();
    return unlisted;
  }

  private static boolean isListed(String name, String docs) {
    Matcher packages = Pattern.compile("`(org\\.powermock[\\w.]*\\.)\\*`").matcher(docs);
    return name.contains(".internal.")
        || docs.contains("`" + simple(name) + "`")
        || packages.results().anyMatch(found -> name.startsWith(found.group(1)));
  }

  private static String simple(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  /** From each signature, as compiled code links to it, to the member's name. */
  private static Map<String, String> membersOf(Class<?> type) {
    List<Executable> executables = new ArrayList<>(List.of(type.getDeclaredConstructors()));
    executables.addAll(List.of(type.getMethods()));
    executables.addAll(List.of(type.getDeclaredMethods()));
    Map<String, String> members = new TreeMap<>();
    for (Executable each : executables) {
      if ((each.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
          && !each.isSynthetic()) {
        String name = each instanceof Method ? each.getName() : "new";
        String result = each instanceof Method method ? method.getReturnType().getName() : "";
        String kind = Modifier.isStatic(each.getModifiers()) ? "static " : "";
        members.put(
            kind
                + result
                + " "
                + name
                + List.of(each.getParameterTypes())
                + " throws "
                + List.of(each.getExceptionTypes()),
            name);
      }
    }
    for (Field field : type.getFields()) {
      members.put(field.getType() + " " + field.getName(), field.getName());
    }
    return members;
  }

  private static Set<String> powerMockTypes(String classPath) throws Exception {
    Set<String> names = new TreeSet<>();
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      try (JarFile jar = new JarFile(entry)) {
        jar.stream()
            .map(each -> each.getName())
            .filter(each -> each.matches("org/powermock/[\\w/]+\\.class"))
            .forEach(each -> names.add(each.replace(".class", "").replace('/', '.')));
      }
    }
    return names;
  }

  private static ClassLoader loader(String classPath) throws Exception {
    List<URL> urls = new ArrayList<>();
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      urls.add(Path.of(entry).toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }
}
