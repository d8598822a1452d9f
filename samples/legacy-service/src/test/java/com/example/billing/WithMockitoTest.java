package com.example.billing;

import static io.deepmock.Args.any;
import static org.mockito.Mockito.verify;

import io.deepmock.MockScope;
import io.deepmock.junit.IsolatedMocks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.mockito.Mock;
import org.mockito.junit.jupiter.MockitoExtension;

/** Mockito for the collaborator that is passed in; deepmock for the static ones. */
@IsolatedMocks(setup = BillingWorld.class, skipInitializers = Http.class)
@ExtendWith(MockitoExtension.class)
class WithMockitoTest {
  @Mock Audit audit;

  @Test
  void auditsEachReminder(MockScope scope) throws Exception {
    scope.patch(() -> Http.post(any(), any())).thenReturn(200);

    Reminders.getInstance().run(audit);

    verify(audit).reminded("ann");
  }
}
