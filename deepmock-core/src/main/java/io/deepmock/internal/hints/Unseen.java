package io.deepmock.internal.hints;

import io.deepmock.internal.bytecode.Ref;
import io.deepmock.internal.member.Member;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Something that a scope has changed, and that shared code does not see.
 *
 * @param what such as "the scope's clock"
 * @param readBy tells the members through which code would see it
 */
public record Unseen(String what, Predicate<Ref> readBy) {
  private static final Set<String> PROPERTY_READERS =
      Set.of("getProperty", "getProperties", "getInteger", "getLong", "getBoolean");

  public static final Unseen ENVIRONMENT =
      new Unseen(
          "the scope's environment variables",
          ref ->
              ref.is("java.lang.System", "getenv")
                  || ref.is("java.lang.ProcessBuilder", "start")
                  || ref.is("java.lang.Runtime", "exec"));

  public static final Unseen PROPERTIES =
      new Unseen(
          "the scope's properties",
          ref ->
              ref.owner().matches("java\\.lang\\.(System|Integer|Long|Boolean)")
                  && PROPERTY_READERS.contains(ref.name()));

  public static final Unseen CLOCK =
      new Unseen(
          "the scope's clock",
          ref ->
              ref.is("java.lang.System", "currentTimeMillis")
                  || ref.is("java.util.Calendar", "getInstance")
                  || (ref.owner().startsWith("java.time.")
                      && (ref.name().startsWith("system")
                          || (ref.name().equals("now") && !ref.descriptor().contains("/Clock;"))))
                  || (ref.owner().matches("java\\.util\\.(Date|GregorianCalendar)")
                      && ref.name().equals("<init>")
                      && ref.descriptor().equals("()V")));

  public static final Unseen FILES =
      new Unseen(
          "the scope's stand-in files",
          ref ->
              ref.owner().equals("java.nio.file.Files")
                  || ref.is("java.io.File", "exists")
                  || ref.is("java.io.File", "listFiles")
                  || (ref.owner()
                          .matches(
                              "java\\.io\\.(File(Input|Output)Stream|FileReader|FileWriter|RandomAccessFile)")
                      && ref.name().equals("<init>")));

  /** A patch on these shared members. */
  public static Unseen patch(String title, List<Member> members) {
    return new Unseen(
        "the patch of " + title,
        ref ->
            members.stream()
                .anyMatch(
                    member ->
                        ref.is(member.owner.getName(), member.name)
                            && ref.descriptor().equals(member.descriptor)));
  }
}
