package com.acme.legacy;

import static org.junit.Assert.assertEquals;

import com.acme.legacy.Legacy.Rates;
import java.util.Arrays;
import java.util.List;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.mockito.Mockito;
import org.powermock.api.mockito.PowerMockito;
import org.powermock.core.classloader.annotations.PrepareForTest;
import org.powermock.modules.junit4.PowerMockRunner;
import org.powermock.modules.junit4.PowerMockRunnerDelegate;

@RunWith(PowerMockRunner.class)
@PowerMockRunnerDelegate(Parameterized.class)
@PrepareForTest(Rates.class)
public class DelegateTest {
  @Parameterized.Parameter public int percent;

  @Parameterized.Parameters
  public static List<Integer> rows() {
    return Arrays.asList(1, 2);
  }

  @Test
  public void eachRowMocksAfresh() {
    assertEquals(20, Rates.percent());
    PowerMockito.mockStatic(Rates.class);
    Mockito.when(Rates.percent()).thenReturn(percent);
    assertEquals(percent, Rates.percent());
  }
}
