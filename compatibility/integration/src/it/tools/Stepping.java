import com.sun.jdi.Bootstrap;
import com.sun.jdi.Location;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.connect.ListeningConnector;
import com.sun.jdi.event.BreakpointEvent;
import com.sun.jdi.event.ClassPrepareEvent;
import com.sun.jdi.event.Event;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.event.StepEvent;
import com.sun.jdi.request.ClassPrepareRequest;
import com.sun.jdi.request.EventRequestManager;
import com.sun.jdi.request.StepRequest;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Steps into every call of one test method, as a debugger does that skips the JDK, deepmock and
 * class loaders, and prints the methods in which it stopped. Arguments: the class, the method, and
 * the command to debug.
 */
public final class Stepping {
  private Stepping() {}

  public static void main(String[] args) throws Exception {
    ListeningConnector listener =
        Bootstrap.virtualMachineManager().listeningConnectors().stream()
            .filter(connector -> connector.transport().name().equals("dt_socket"))
            .findFirst()
            .orElseThrow();
    Map<String, Connector.Argument> options = listener.defaultArguments();
    options.get("localAddress").setValue("127.0.0.1");
    options.get("timeout").setValue("60000");
    String port = listener.startListening(options).replaceAll(".*:", "");
    List<String> command = new ArrayList<>(List.of(args).subList(2, args.length));
    command.add(1, "-agentlib:jdwp=transport=dt_socket,address=127.0.0.1:" + port);
    Process debugged = new ProcessBuilder(command).inheritIO().start();
    try {
      System.out.println("Stopped in " + stops(listener.accept(options), args[0], args[1]));
    } finally {
      debugged.destroyForcibly();
    }
  }

  private static Set<String> stops(VirtualMachine vm, String type, String method) throws Exception {
    EventRequestManager requests = vm.eventRequestManager();
    ClassPrepareRequest prepared = requests.createClassPrepareRequest();
    prepared.addClassFilter(type);
    prepared.enable();
    Set<String> stops = new LinkedHashSet<>();
    while (true) {
      EventSet events = vm.eventQueue().remove();
      for (Event event : events) {
        if (event instanceof ClassPrepareEvent loaded) {
          // The hook at the method's entry comes before its first line.
          Location entry = loaded.referenceType().methodsByName(method).get(0).location();
          requests.createBreakpointRequest(entry).enable();
        } else if (event instanceof BreakpointEvent hit) {
          StepRequest step =
              requests.createStepRequest(
                  hit.thread(), StepRequest.STEP_LINE, StepRequest.STEP_INTO);
          List.of("java.*", "jdk.*", "sun.*", "org.assertj.*", "io.deepmock.*")
              .forEach(step::addClassExclusionFilter);
          step.enable();
        } else if (event instanceof StepEvent step) {
          Location at = step.location();
          if (at.declaringType().name().startsWith("org.junit.")) {
            return stops;
          }
          if (step.thread().frames().stream()
              .noneMatch(frame -> frame.location().method().name().equals("loadClass"))) {
            stops.add(at.declaringType().name() + "." + at.method().name());
          }
        }
      }
      events.resume();
    }
  }
}
