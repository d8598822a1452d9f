package com.example.prices;

import static io.deepmock.Args.any;
import static io.deepmock.Args.anyInt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deepmock.MockScope;
import io.deepmock.Patch;
import io.deepmock.junit.IsolatedMocks;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.transaction.annotation.Transactional;

/** A patch on an injected bean answers, whatever Spring, Hibernate or Mockito has made of it. */
@SpringBootTest
@IsolatedMocks(per = IsolatedMocks.Per.CLASS)
class TillTest {
  @Autowired Till till;
  @Autowired Payments payments;
  @MockitoBean Receipts receipts;

  @AfterEach
  void startAfresh(MockScope scope) {
    scope.stopAll();
    payments.deleteAll();
    scope.resetCalls();
  }

  @Test
  void aTransactionalBeanMakesNoRealCharge(MockScope scope) {
    Patch<Long> charge = scope.patch(() -> till.charge(anyInt())).thenReturn(7L);

    assertThat(till.charge(100)).isEqualTo(7);
    till.checkOut(200);

    assertThat(charge).wasCalledTimes(2).wasLastCalledWith(200);
    assertThat(payments.count()).isZero();
  }

  @Test
  void aFailingMockitoBeanRollsTheChargeBack(MockScope scope) {
    scope.patch(() -> receipts.send(anyInt())).thenThrow(new IllegalStateException("down"));

    assertThatThrownBy(() -> till.checkOut(100)).hasMessage("down");

    assertThat(scope.calls(() -> payments.save(any()))).wasCalledOnce();
    assertThat(scope.calls(() -> receipts.send(anyInt()))).wasCalledOnceWith(100);
    assertThat(payments.count()).isZero();
  }

  @Test
  @Transactional
  void aLazyEntityAndItsRepositoryArePatched(MockScope scope) {
    Payment lazy = payments.getReferenceById(404L);
    scope.patch(lazy::cents).thenReturn(5);
    scope.patch(() -> payments.findAll()).thenReturn(List.of(lazy));

    assertThat(payments.findAll().get(0).cents()).isEqualTo(5);
    assertThat(scope.calls(lazy::cents)).wasCalledOnce();
  }
}
