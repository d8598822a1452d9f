package com.acme.fees;

import org.aspectj.lang.annotation.Aspect;
import org.aspectj.lang.annotation.Before;

@Aspect
public class Tracing {
  @Before("execution(* com.acme.fees.Fees.bonus())")
  public void trace() {
    System.out.println("woven into bonus");
  }
}
