package io.deepmock.powermock.internal;

import io.deepmock.MisuseException;
import io.deepmock.powermock.internal.reflect.Arguments;
import io.deepmock.powermock.internal.reflect.Calling;
import io.deepmock.powermock.internal.reflect.Executables;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mockito.Mockito;
import org.mockito.exceptions.base.MockitoAssertionError;
import org.mockito.invocation.InvocationOnMock;
import org.mockito.stubbing.OngoingStubbing;
import org.mockito.stubbing.Stubbing;
import org.mockito.verification.VerificationMode;
import org.powermock.api.mockito.expectation.ConstructorExpectationSetup;
import org.powermock.api.mockito.expectation.WithExpectedArguments;
import org.powermock.api.mockito.verification.ConstructorArgumentsVerification;
import org.powermock.reflect.exceptions.ConstructorNotFoundException;

/**
 * One class's constructors, as calls on a Mockito mock. A construction that matches no stub gives
 * null.
 */
public final class MockedConstructors<T> implements ConstructorExpectationSetup<T> {
  private static final Method NEW = Signatures.class.getMethods()[0];

  private final Class<T> type;
  private final Object calls;

  /** Has the stub for any arguments, which no list of matchers can express for every overload. */
  private volatile @Nullable Object anyCall;

  private final ThreadLocal<Boolean> isStubbing = ThreadLocal.withInitial(() -> false);
  private volatile boolean isStubbed;
  private volatile boolean leavesOutOuterObject;

  /**
   * Mockito takes fewer arguments than a method has parameters, and treats variable ones
   * differently in each version.
   */
  public interface Signatures {
    @SuppressWarnings("TooManyParameters")
    Object construct(
        Object a,
        Object b,
        Object c,
        Object d,
        Object e,
        Object f,
        Object g,
        Object h,
        Object i,
        Object j,
        Object k,
        Object l,
        Object m,
        Object n,
        Object o,
        Object p,
        Object q,
        Object r,
        Object s,
        Object t,
        Object u,
        Object v,
        Object w,
        Object x,
        Object y,
        Object z,
        Object rest)
        throws Throwable;
  }

  MockedConstructors(Class<T> type) {
    this.type = type;
    calls = StandIns.create(StandIns.namedAfter(type, this::answerAnyArguments));
  }

  /** The stub's answer gets the construction itself, so it can read the arguments. */
  private @Nullable Object answerAnyArguments(InvocationOnMock construction) throws Throwable {
    Object mock = anyCall;
    if (mock != null && !isStubbing.get()) {
      for (Stubbing only : Mockito.mockingDetails(mock).getStubbings()) {
        return only.answer(construction);
      }
    }
    return null;
  }

  boolean isStubbed() {
    return isStubbed;
  }

  /** The Mockito mock that has the constructions. */
  public Object standIn() {
    return calls;
  }

  private @Nullable Object handle(Object mock, List<@Nullable Object> args) throws Throwable {
    // Those past the last parameter are compared as one list.
    int limit = NEW.getParameterCount() - 1;
    List<@Nullable Object> passed = new ArrayList<>(args.subList(0, Math.min(limit, args.size())));
    if (args.size() > limit) {
      passed.add(new ArrayList<>(args.subList(limit, args.size())));
    }
    return StandIns.handle(
        mock,
        NEW,
        passed.toArray(),
        () -> {
          throw new MisuseException(
              "A stub of new "
                  + type.getSimpleName()
                  + " cannot call the real constructor.\nMake the object before whenNew, and return it.");
        });
  }

  @Nullable Object construct(Constructor<?> constructor, @Nullable Object[] args) throws Throwable {
    // Up to Java 10, a private constructor is called through a synthetic one with one more
    // parameter.
    if (constructor.isSynthetic() && args.length > 0) {
      Class<?>[] types = Arrays.copyOf(constructor.getParameterTypes(), args.length - 1);
      for (Constructor<?> real : type.getDeclaredConstructors()) {
        if (Arrays.equals(real.getParameterTypes(), types)) {
          return construct(real, Arrays.copyOf(args, types.length));
        }
      }
    }
    List<@Nullable Object> spread = Arguments.spread(constructor, args);
    return handle(calls, leavesOutOuterObject ? spread.subList(1, spread.size()) : spread);
  }

  /**
   * The arguments as {@link #construct} will see them. It refuses those that no constructor takes.
   */
  private List<@Nullable Object> checked(@Nullable Object[] given) {
    List<@Nullable Object> withOuter = new ArrayList<>(Arrays.asList(given));
    withOuter.add(0, null);
    boolean isInner = type.getEnclosingClass() != null && !Modifier.isStatic(type.getModifiers());
    for (Constructor<?> constructor : Executables.constructorsOf(type)) {
      if (Arguments.fit(constructor, given)) {
        return Arguments.isPacked(constructor, given)
            ? Arguments.spread(constructor, given)
            : Arrays.asList(given);
      }
    }
    if (isInner
        && Stream.of(type.getDeclaredConstructors())
            .anyMatch(constructor -> Arguments.fit(constructor, withOuter.toArray()))) {
      leavesOutOuterObject = true;
      return Arrays.asList(given);
    }
    StandIns.resetMockito();
    throw new ConstructorNotFoundException(
        type.getName() + " has no constructor that takes " + Arguments.describe(given) + ".");
  }

  @SuppressWarnings("unchecked")
  private OngoingStubbing<T> stub(Object mock, List<@Nullable Object> args) throws Exception {
    isStubbed = true;
    isStubbing.set(true);
    try {
      return (OngoingStubbing<T>) Mockito.when(handle(mock, args));
    } catch (Throwable earlierStub) {
      throw Calling.rethrow(earlierStub);
    } finally {
      isStubbing.remove();
    }
  }

  @Override
  public OngoingStubbing<T> withArguments(Object first, Object... others) throws Exception {
    return stub(calls, checked(Arguments.join(first, others)));
  }

  @Override
  public OngoingStubbing<T> withNoArguments() throws Exception {
    return stub(calls, checked(new Object[0]));
  }

  @Override
  public OngoingStubbing<T> withAnyArguments() throws Exception {
    // The latest stub wins, as everywhere in Mockito.
    int[] stubbedCounts =
        Mockito.mockingDetails(calls).getStubbings().stream()
            .mapToInt(earlier -> earlier.getInvocation().getArguments().length)
            .distinct()
            .toArray();
    for (int count : stubbedCounts) {
      passOn(count);
    }
    // Lenient, since Mockito does not see this stub being used.
    Object mock = StandIns.create(StandIns.namedAfter(type, call -> null).lenient());
    anyCall = mock;
    // An answer may check beforehand that the argument it wants is there.
    return stub(mock, Collections.nCopies(NEW.getParameterCount() - 1, null));
  }

  /** Leaves every construction with this many arguments to the stub for any arguments. */
  private void passOn(int count) throws Exception {
    var unused = Mockito.lenient().doAnswer(this::answerAnyArguments).when(calls);
    try {
      handle(calls, Stream.generate(Mockito::any).limit(count).toList());
    } catch (Throwable failure) {
      throw Calling.rethrow(failure);
    }
  }

  @Override
  public WithExpectedArguments<T> withParameterTypes(Class<?> first, Class<?>... others) {
    Executables.constructor(
        type, Stream.concat(Stream.of(first), Stream.of(others)).toArray(Class<?>[]::new));
    return this;
  }

  /** Starts the verification now, since Mockito allows no matchers before it. */
  @SuppressWarnings({"CheckReturnValue", "MockitoUsage"})
  public ConstructorArgumentsVerification verify(VerificationMode mode) {
    Mockito.verify(calls, mode);
    return new ConstructorArgumentsVerification() {
      @Override
      public void withArguments(Object first, Object... others) throws Exception {
        check(Arguments.join(first, others));
      }

      @Override
      public void withNoArguments() throws Exception {
        check(new Object[0]);
      }
    };
  }

  private void check(@Nullable Object[] args) throws Exception {
    try {
      handle(calls, checked(args));
    } catch (MockitoAssertionError failure) {
      throw CountFailures.ofConstruction(failure, type);
    } catch (Throwable failure) {
      throw Calling.rethrow(failure);
    }
  }
}
