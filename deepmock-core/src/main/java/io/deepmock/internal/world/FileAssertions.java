package io.deepmock.internal.world;

import io.deepmock.internal.member.Member;
import java.io.File;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import org.assertj.core.api.AbstractAssert;
import org.assertj.core.api.Assertions;

/** Lets AssertJ's assertions about a file's existence and content see its stand-in. */
final class FileAssertions {
  private static final Set<String> OWNERS =
      Set.of("org.assertj.core.api.AbstractFileAssert", "org.assertj.core.api.AbstractPathAssert");

  /** These are about the path itself, which must stay the one that the test named. */
  private static final Pattern OF_THE_NAME =
      Pattern.compile(
          "has(No)?(FileName|Name|Extension|Parent).*|(starts|ends)With.*|is(Absolute|Relative|Normalized|Canonical)|using.*");

  private FileAssertions() {}

  static boolean readsFile(Member member) {
    return OWNERS.contains(member.owner.getName())
        && member.isVirtual()
        && !OF_THE_NAME.matcher(member.name).matches();
  }

  static Object subjectOf(Object assertion) throws ReflectiveOperationException {
    return field(AbstractAssert.class, "actual").get(assertion);
  }

  /** An assertion like this one, about the stand-in. */
  static Object about(Object standIn, Object assertion) throws ReflectiveOperationException {
    AbstractAssert<?, ?> other =
        standIn instanceof File file
            ? Assertions.assertThat(file)
            : Assertions.assertThat((Path) standIn);
    other.info = ((AbstractAssert<?, ?>) assertion).info;
    Field charset = field(other.getClass().getSuperclass(), "charset");
    charset.set(other, charset.get(assertion));
    return other;
  }

  private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}
