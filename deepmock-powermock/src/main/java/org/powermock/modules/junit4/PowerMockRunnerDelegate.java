package org.powermock.modules.junit4;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.runner.Description;
import org.junit.runner.Runner;
import org.junit.runner.notification.RunNotifier;

/** Names the runner that {@link PowerMockRunner} uses inside its scope. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
public @interface PowerMockRunnerDelegate {
  /** The runner. */
  Class<? extends Runner> value() default DefaultJUnitRunner.class;

  /** Stands for JUnit's own choice of runner. */
  final class DefaultJUnitRunner extends Runner {
    private DefaultJUnitRunner() {}

    @Override
    public Description getDescription() {
      throw new IllegalStateException("Only the name of this class is used");
    }

    @Override
    public void run(RunNotifier notifier) {
      getDescription();
    }
  }
}
