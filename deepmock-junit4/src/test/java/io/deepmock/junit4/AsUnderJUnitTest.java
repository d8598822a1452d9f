package io.deepmock.junit4;

import static org.assertj.core.api.Assertions.assertThat;

import io.deepmock.junit4.cases.Compared;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.Assume;
import org.junit.Test;
import org.junit.experimental.runners.Enclosed;
import org.junit.internal.builders.JUnit4Builder;
import org.junit.runner.Description;
import org.junit.runner.Request;
import org.junit.runner.RunWith;
import org.junit.runner.Runner;
import org.junit.runners.JUnit4;
import org.junit.runners.Parameterized;

/** Every event is the one that JUnit's own runner, or the delegate alone, gives. */
@RunWith(Parameterized.class)
public class AsUnderJUnitTest {
  @Parameterized.Parameter public Class<?> testClass;

  @Parameterized.Parameters(name = "{0}")
  public static List<Class<?>> classes() {
    return Stream.of(Compared.class.getClasses())
        .filter(type -> type != Compared.Slow.class && type != Compared.Refused.class)
        .sorted(Comparator.comparing(Class::getName))
        .toList();
  }

  private Runner plain() throws Throwable {
    IsolatedRunner.Options options = testClass.getAnnotation(IsolatedRunner.Options.class);
    if (options == null || options.delegate() == JUnit4.class) {
      return Request.aClass(testClass).getRunner();
    }
    return options.delegate() == Enclosed.class
        ? new Enclosed(testClass, new JUnit4Builder())
        : options.delegate().getConstructor(Class.class).newInstance(testClass);
  }

  private void assertSameEvents(UnaryOperator<Request> change) throws Throwable {
    List<String> expected = new Events(change.apply(Request.runner(plain()))).all;
    List<String> actual =
        new Events(change.apply(Request.runner(new IsolatedRunner(testClass)))).all;
    // JUnit 3's runner has no suite events.
    assertThat(
            actual.stream()
                .filter(event -> testClass != Compared.ForJUnit3.class || !event.contains("suite")))
        .containsExactlyElementsOf(expected);
  }

  @Test
  public void whole() throws Throwable {
    assertSameEvents(request -> request);
  }

  @Test
  public void filteredToItsLastTest() throws Throwable {
    Description last = plain().getDescription();
    while (last.isSuite()) {
      last = last.getChildren().get(last.getChildren().size() - 1);
    }
    Description wanted = last;
    assertSameEvents(request -> request.filterWith(wanted));
  }

  @Test
  public void sortedBackwards() throws Throwable {
    Assume.assumeTrue(
        "These two cannot be sorted",
        testClass != Compared.ForJUnit3.class
            && !Compared.WithMocks.class.isAssignableFrom(testClass));
    assertSameEvents(
        request -> request.sortWith(Comparator.comparing(Description::getDisplayName).reversed()));
  }
}
