import com.intellij.rt.coverage.data.BranchData;
import com.intellij.rt.coverage.data.LineData;
import com.intellij.rt.coverage.util.ProjectDataLoader;
import java.io.File;

/** Prints one class's lines and branches, from a file that IntelliJ's coverage agent wrote. */
public final class IntelliJCounts {
  public static void main(String[] args) {
    int[] counts = new int[4];
    for (Object each : ProjectDataLoader.load(new File(args[0])).getClassData(args[1]).getLines()) {
      if (each instanceof LineData line) {
        BranchData branches = line.getBranchData();
        counts[0] += line.getHits() > 0 ? 1 : 0;
        counts[1]++;
        counts[2] += branches == null ? 0 : branches.getCoveredBranches();
        counts[3] += branches == null ? 0 : branches.getTotalBranches();
      }
    }
    System.out.printf(
        "lines %d of %d, branches %d of %d%n", counts[0], counts[1], counts[2], counts[3]);
  }
}
