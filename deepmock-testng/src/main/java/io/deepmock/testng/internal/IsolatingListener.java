package io.deepmock.testng.internal;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.TestScope;
import io.deepmock.testng.IsolatedClass;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.testng.IAlterSuiteListener;
import org.testng.IClassListener;
import org.testng.IDataProviderListener;
import org.testng.IDataProviderMethod;
import org.testng.IExecutionListener;
import org.testng.IInvokedMethod;
import org.testng.IInvokedMethodListener;
import org.testng.ISuite;
import org.testng.ISuiteListener;
import org.testng.ITestClass;
import org.testng.ITestContext;
import org.testng.ITestListener;
import org.testng.ITestNGMethod;
import org.testng.ITestResult;
import org.testng.xml.XmlSuite;

/**
 * TestNG finds this as a service, and makes one for each run. TestNG 6 has no default methods, so
 * all are here.
 */
public final class IsolatingListener
    implements IAlterSuiteListener,
        IExecutionListener,
        ISuiteListener,
        ITestListener,
        IClassListener,
        IInvokedMethodListener,
        IDataProviderListener {
  private final SuitePlan plan = new SuitePlan();
  private final WideSetUp wideSetUp = new WideSetUp();
  private final Map<Thread, ClassScope> latest = new ConcurrentHashMap<>();
  private final Map<Thread, TestScope.Visit> visits = new ConcurrentHashMap<>();
  private final Queue<Throwable> lateFailures = new ConcurrentLinkedQueue<>();

  @Override
  public void alter(List<XmlSuite> suites) {
    try {
      suites.forEach(plan::add);
    } catch (RuntimeException | Error failure) {
      closeAll();
      throw failure;
    }
  }

  @Override
  public void onStart(ISuite suite) {
    plan.scopes.forEach(ClassScope::endBuilding);
  }

  @Override
  public void onStart(ITestContext test) {
    PlatformEngine.introduceTwins(test);
    for (ITestNGMethod method : test.getAllTestMethods()) {
      Optional.ofNullable(scopeOf(method)).ifPresent(scope -> scope.plan(method));
    }
  }

  private @Nullable ClassScope scopeOf(ITestNGMethod method) {
    return plan.scopeOf(
        method.getTestClass() == null
            ? method.getRealClass()
            : method.getTestClass().getRealClass());
  }

  private void enter(@Nullable ClassScope scope, boolean isForTheSuite) {
    exit();
    Thread thread = Thread.currentThread();
    ClassScope before = scope == null ? latest.remove(thread) : latest.put(thread, scope);
    if (before != null && before != scope) {
      keepFailureOf(before::leave);
    }
    if (scope != null) {
      TestScope.Visit visit = scope.enter();
      TestScope.Visit lasting = isForTheSuite ? scope.scope.overlook() : () -> {};
      visits.put(
          thread,
          () -> {
            lasting.close();
            visit.close();
          });
    }
  }

  private void exit() {
    Optional.ofNullable(visits.remove(Thread.currentThread())).ifPresent(TestScope.Visit::close);
  }

  @Override
  public void beforeInvocation(IInvokedMethod invoked, ITestResult result) {
    ITestNGMethod method = invoked.getTestMethod();
    ClassScope scope = scopeOf(method);
    enter(
        scope,
        WideSetUp.includes(method)
            || method.isAfterSuiteConfiguration()
            || method.isAfterTestConfiguration()
            || method.isAfterGroupsConfiguration());
    if (WideSetUp.includes(method) && !plan.scopes.isEmpty()) {
      wideSetUp.ran(method.getConstructorOrMethod().getMethod(), method.getRealClass());
    }
    if (invoked.isTestMethod()) {
      refuseIfMisplaced(method, scope);
    }
    if (scope != null) {
      scope.beforeMethod(method);
    }
  }

  /** A factory may make a class that the plan did not foresee. */
  private void refuseIfMisplaced(ITestNGMethod method, @Nullable ClassScope scope) {
    Class<?> type = TestClasses.real(method.getTestClass().getRealClass());
    IsolatedClass own = TestClasses.find(type, IsolatedClass.class);
    if (scope == null
        ? plan.asksForScope(type)
            || (SuitePlan.isolatesAll(method.getXmlTest()) && !TestClasses.isExempt(type))
        : own != null && !own.equals(scope.options)) {
      throw new MisuseException(
          type.getName()
              + " asks for a scope of its own, but TestNG has found it through a factory or an outer class that has another, or none.\nGive that class the same annotation, or list this one by itself.");
    }
  }

  @Override
  public void afterInvocation(IInvokedMethod invoked, ITestResult result) {
    ClassScope scope = scopeOf(invoked.getTestMethod());
    try {
      if (scope != null) {
        judge(scope, invoked, result);
      }
    } finally {
      exit();
    }
  }

  private void judge(ClassScope scope, IInvokedMethod invoked, ITestResult result) {
    Throwable failure = result.getStatus() == ITestResult.FAILURE ? result.getThrowable() : null;
    if (failure != null) {
      result.setThrowable(scope.scope.explain(failure));
    }
    try {
      if (invoked.isTestMethod()) {
        scope.afterTest(invoked.getTestMethod(), result.isSuccess());
        wideSetUp.requireReach(scope, result.getTestClass().getRealClass(), failure != null);
      }
    } catch (RuntimeException | AssertionError refusal) {
      if (failure != null) {
        refusal.addSuppressed(failure);
      }
      result.setStatus(ITestResult.FAILURE);
      result.setThrowable(refusal);
    }
  }

  @Override
  public void beforeDataProviderExecution(
      IDataProviderMethod provider, ITestNGMethod method, ITestContext test) {
    // A factory's provider runs before its class has an object.
    enter(plan.scopeOf(method.getRealClass()), false);
  }

  @Override
  public void afterDataProviderExecution(
      IDataProviderMethod provider, ITestNGMethod method, ITestContext test) {
    exit();
  }

  @Override
  public void onTestSkipped(ITestResult result) {
    Optional.ofNullable(scopeOf(result.getMethod()))
        .ifPresent(scope -> scope.skipped(result.getMethod()));
  }

  @Override
  public void onAfterClass(ITestClass type) {
    Optional.ofNullable(plan.scopeOf(type.getRealClass())).ifPresent(ClassScope::classEnded);
  }

  @Override
  public void onFinish(ITestContext test) {
    enter(null, false);
  }

  @Override
  public void onExecutionFinish() {
    closeAll();
    Throwable first = lateFailures.poll();
    if (first != null) {
      MisuseException failure =
          new MisuseException(
              "A scope failed its checks after its last test: " + first.getMessage(), first);
      lateFailures.forEach(failure::addSuppressed);
      lateFailures.clear();
      throw failure;
    }
  }

  private void closeAll() {
    exit();
    latest.clear();
    plan.scopes.forEach(scope -> keepFailureOf(scope::close));
    plan.restore();
  }

  private void keepFailureOf(Runnable closing) {
    try {
      closing.run();
    } catch (RuntimeException | AssertionError failure) {
      lateFailures.add(failure);
    }
  }

  @Override
  public void onExecutionStart() {}

  @Override
  public void onFinish(ISuite suite) {}

  @Override
  public void onBeforeClass(ITestClass type) {}

  @Override
  public void onTestStart(ITestResult result) {}

  @Override
  public void onTestSuccess(ITestResult result) {}

  @Override
  public void onTestFailure(ITestResult result) {}

  @Override
  public void onTestFailedButWithinSuccessPercentage(ITestResult result) {}
}
