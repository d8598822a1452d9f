package org.powermock.api.mockito.expectation;

import java.lang.reflect.Method;
import org.mockito.stubbing.Stubber;

/** Mockito's stubber, for static and private methods too. */
public interface PowerMockitoStubber extends Stubber {
  /** Stubs the static call that follows. */
  void when(Class<?> type);

  /** Stubs this method. */
  <T> PrivatelyExpectedArguments when(T mock, Method method) throws Exception;

  /** Stubs the one method that takes these arguments. */
  <T> void when(T mock, Object... arguments) throws Exception;

  /** Stubs the method of this name. */
  <T> void when(T mock, String name, Object... arguments) throws Exception;

  /** Stubs this static method. */
  <T> PrivatelyExpectedArguments when(Class<T> type, Method method) throws Exception;

  /** Stubs the one static method that takes these arguments. */
  <T> void when(Class<T> type, Object... arguments) throws Exception;

  /** Stubs the static method of this name. */
  <T> void when(Class<T> type, String name, Object... arguments) throws Exception;
}
