package com.example.recipes;

import static io.deepmock.Args.any;
import static io.deepmock.Args.anyInt;

import io.deepmock.MockScope;
import io.deepmock.junit.IsolatedMocks;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A fixture that several test classes share. Its patches are in place before any class loads. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@IsolatedMocks(setup = OfflineShop.Setup.class)
@interface OfflineShop {

  final class Setup implements MockScope.Body {
    @Override
    public void run(MockScope scope) {
      scope.patch(() -> Shop.Rates.fetch(any())).thenReturn(2.0);
      scope.patch(() -> Shop.Db.client().table(any()).find(anyInt())).thenReturn("Teapot");
    }
  }
}
