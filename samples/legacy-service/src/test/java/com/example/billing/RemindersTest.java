package com.example.billing;

import static io.deepmock.Args.any;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deepmock.MockScope;
import io.deepmock.Patch;
import io.deepmock.junit.IsolatedMocks;
import java.io.IOException;
import java.net.http.HttpClient;
import org.junit.jupiter.api.Test;

@IsolatedMocks(setup = BillingWorld.class, skipInitializers = Http.class)
class RemindersTest {

  @Test
  void remindsEachOverdueCustomerOnce(MockScope scope) throws Exception {
    Patch<Integer> post = scope.patch(() -> Http.post(any(), any())).thenReturn(200);
    Audit audit = scope.mock(Audit.class);

    assertThat(Reminders.getInstance().run(audit)).isEqualTo(1);
    assertThat(Reminders.getInstance().run(audit)).isZero();
    assertThat(post).wasCalledOnceWith("https://mail.invalid/remind", "ann");
  }

  // The singleton and the database are new in each test, so Ann is overdue again.
  @Test
  void followsTheGracePeriodInTheFile(MockScope scope) throws Exception {
    scope.file(
        "/etc/billing/billing.properties", "grace.days=1\nreminder.url=https://mail.invalid/");
    scope.reload(AppConfig.class);
    scope.patch(() -> Http.post(any(), any())).thenReturn(200);

    assertThat(Reminders.getInstance().run(scope.mock(Audit.class))).isEqualTo(2);
  }

  @Test
  void passesOnAFailureOfTheHttpClient(MockScope scope) {
    HttpClient client = scope.mock(HttpClient.class);
    scope.patch(Http.class, "CLIENT").thenReturn(client);
    scope.patch(() -> client.send(any(), any())).thenThrow(new IOException("refused"));

    assertThatThrownBy(() -> Reminders.getInstance().run(scope.mock(Audit.class)))
        .hasMessage("refused");
  }
}
