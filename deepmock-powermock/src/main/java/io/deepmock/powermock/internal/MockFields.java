package io.deepmock.powermock.internal;

import io.deepmock.powermock.internal.reflect.Calling;
import io.deepmock.powermock.internal.reflect.FieldAccess;
import io.deepmock.powermock.internal.reflect.FieldSearch;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mockito.ArgumentCaptor;
import org.mockito.Captor;
import org.mockito.InjectMocks;
import org.mockito.Mock;
import org.mockito.MockSettings;
import org.mockito.Mockito;
import org.mockito.Spy;
import org.mockito.exceptions.base.MockitoException;
import org.mockito.internal.configuration.DefaultInjectionEngine;
import org.mockito.internal.configuration.injection.MockInjection;

/** Fills a test's {@code @Mock}, {@code @Spy}, {@code @Captor} and {@code @InjectMocks} fields. */
public final class MockFields {
  private final Object test;
  private final List<Field> fields;
  private final Map<Field, @Nullable Object> before = new HashMap<>();

  private MockFields(Object test) {
    this.test = test;
    fields =
        FieldSearch.all(test.getClass()).stream()
            .filter(
                field ->
                    Stream.of(Mock.class, Spy.class, Captor.class, InjectMocks.class)
                        .anyMatch(field::isAnnotationPresent))
            .toList();
  }

  /**
   * Returns what empties them again, as PowerMock does: a {@code @Mock} field becomes null, and an
   * {@code @InjectMocks} field keeps its object. A field that the test has filled itself keeps its
   * mock until then.
   */
  public static Runnable fill(Object test) {
    MockFields filler = new MockFields(test);
    filler.fill();
    return () -> filler.before.forEach((field, value) -> FieldAccess.write(field, test, value));
  }

  private void fill() {
    Map<Field, Object> mocks = new LinkedHashMap<>();
    Set<Field> subjects = new LinkedHashSet<>();
    for (Field field : fields) {
      Object old = FieldAccess.read(field, test);
      if (field.isAnnotationPresent(InjectMocks.class)) {
        subjects.add(field);
        continue;
      }
      before.put(field, field.isAnnotationPresent(Mock.class) ? null : old);
      Object value =
          field.isAnnotationPresent(Spy.class)
              ? spy(field, old)
              : old != null
                  ? old
                  : field.isAnnotationPresent(Mock.class) ? mock(field) : captor(field);
      FieldAccess.write(field, test, value);
      if (!field.isAnnotationPresent(Captor.class)) {
        mocks.put(field, value);
      }
    }
    if (!subjects.isEmpty()) {
      inject(subjects, mocks);
    }
  }

  @SuppressWarnings("deprecation")
  private static Object mock(Field field) {
    Mock wanted = field.getAnnotation(Mock.class);
    MockSettings settings =
        Mockito.withSettings()
            .name(wanted.name().isEmpty() ? field.getName() : wanted.name())
            .defaultAnswer(wanted.answer());
    if (wanted.extraInterfaces().length > 0) {
      settings.extraInterfaces(wanted.extraInterfaces());
    }
    if (wanted.serializable()) {
      settings.serializable();
    }
    if (wanted.stubOnly()) {
      settings.stubOnly();
    }
    return ObjectMocks.mock(field.getType(), wanted.lenient() ? settings.lenient() : settings);
  }

  private static Object spy(Field field, @Nullable Object real) {
    if (real != null) {
      return Mockito.mockingDetails(real).isMock() ? real : ObjectMocks.spy(real);
    }
    try {
      return Modifier.isAbstract(field.getType().getModifiers())
          ? ObjectMocks.mock(
              field.getType(),
              Mockito.withSettings()
                  .name(field.getName())
                  .defaultAnswer(Mockito.CALLS_REAL_METHODS)
                  .useConstructor())
          : ObjectMocks.spy(
              Calling.construct(field.getType().getDeclaredConstructor(), new Object[0]));
    } catch (Exception e) {
      throw new MockitoException(
          "The @Spy field "
              + field.getName()
              + " is null, and its class cannot be built without arguments.\nGive the field an object.",
          e);
    }
  }

  private static Object captor(Field field) {
    Type argument =
        field.getGenericType() instanceof ParameterizedType captor
            ? captor.getActualTypeArguments()[0]
            : Object.class;
    Type raw = argument instanceof ParameterizedType generic ? generic.getRawType() : argument;
    Class<?> type = raw instanceof Class<?> given ? given : Object.class;
    return ArgumentCaptor.forClass(type);
  }

  /** Mockito's rules decide, except for the mocks that are not Mockito's, which it would refuse. */
  private void inject(Set<Field> subjects, Map<Field, Object> mocks) {
    Set<Object> mockitos = Collections.newSetFromMap(new IdentityHashMap<>());
    Map<Field, Object> others = new LinkedHashMap<>(mocks);
    others.values().removeIf(mock -> Mockito.mockingDetails(mock).isMock());
    for (Field field : FieldSearch.all(test.getClass())) {
      Object value =
          subjects.contains(field) || !field.trySetAccessible()
              ? null
              : FieldAccess.read(field, test);
      if (value != null && Mockito.mockingDetails(value).isMock()) {
        mockitos.add(value);
      }
    }
    if (!others.isEmpty()) {
      MockInjection.onFields(subjects, test)
          .withMocks(identitySetOf(mocks.values()))
          .tryConstructorInjection()
          .apply();
    }
    new DefaultInjectionEngine().injectMocksOnFields(subjects, mockitos, test);
    for (Field subject : subjects) {
      Object object = Objects.requireNonNull(FieldAccess.read(subject, test));
      Optional.ofNullable(PowerScope.current()).ifPresent(scope -> scope.objects.adopt(object));
      others.forEach((field, mock) -> injectByTypeThenName(object, field.getName(), mock));
    }
  }

  private static Set<Object> identitySetOf(Collection<Object> objects) {
    Set<Object> set = Collections.newSetFromMap(new IdentityHashMap<>());
    set.addAll(objects);
    return set;
  }

  private static void injectByTypeThenName(Object subject, String name, Object mock) {
    List<Field> places =
        FieldSearch.all(subject.getClass()).stream()
            .filter(
                field ->
                    field.getType() == mock.getClass()
                        && (field.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0)
            .toList();
    places.stream()
        .filter(field -> places.size() == 1 || field.getName().equals(name))
        .forEach(field -> FieldAccess.write(field, subject, mock));
  }
}
