package com.example.recipes;

import static io.deepmock.Args.any;
import static io.deepmock.Args.anyInt;
import static org.assertj.core.api.Assertions.assertThat;

import com.example.recipes.Shop.Auth;
import com.example.recipes.Shop.Bank;
import com.example.recipes.Shop.Customer;
import com.example.recipes.Shop.Db;
import com.example.recipes.Shop.Mailer;
import com.example.recipes.Shop.Rates;
import com.example.recipes.Shop.Routes;
import com.example.recipes.Shop.Settings;
import io.deepmock.MockScope;
import io.deepmock.Patch;
import io.deepmock.junit.IsolatedMocks;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

@IsolatedMocks
class RecipesTest {

  @Test
  void freezeTodaysDate(MockScope scope) {
    scope.clock(Clock.fixed(Instant.parse("2024-02-01T12:00:00Z"), ZoneOffset.UTC));

    assertThat(Shop.dueDate()).isEqualTo("2024-03-02");
  }

  @Test
  void failOnceThenSucceed(MockScope scope) throws IOException {
    Patch<Double> fetch =
        scope.patch(() -> Rates.fetch("USD")).thenThrow(new IOException("timeout")).thenReturn(1.1);

    assertThat(Shop.rateWithRetry("USD")).isEqualTo(1.1);
    assertThat(fetch).wasCalledTimes(2);
  }

  @Test
  void aChainedClient(MockScope scope) {
    scope.patch(() -> Db.client().table("products").find(anyInt())).thenReturn("Teapot");

    assertThat(Shop.productName(7)).isEqualTo("Teapot");
  }

  @Test
  void orderAcrossCollaborators(MockScope scope) {
    Bank bank = scope.mock(Bank.class);
    Mailer mailer = scope.mock(Mailer.class);

    Shop.checkOut(bank, mailer);

    assertThat(scope.calls()).containsExactly(() -> bank.charge(500), () -> mailer.send(any()));
  }

  @Test
  void anArgumentMutatedAfterTheCall(MockScope scope) {
    Mailer mailer = scope.mock(Mailer.class);
    Patch<Void> send = scope.patch(() -> mailer.send(any())).copyingArguments();

    Shop.checkOut(scope.mock(Bank.class), mailer);

    assertThat(send).wasCalledOnceWith(List.of("Thank you"));
  }

  @Test
  void anAuthenticationWrapperAsAPassThrough(MockScope scope) {
    scope.patch(() -> Auth.require(any())).thenReturnArgument(0);

    assertThat(Routes.ADMIN.get()).isEqualTo("admin page");
  }

  @Test
  void aConfigFileThatDoesNotExist(MockScope scope) {
    scope.file("/etc/shop/currency", "CHF\n");
    assertThat(Settings.CURRENCY).isEqualTo("CHF");

    // Null is the other way round: no file, even on a machine that has one.
    scope.file("/etc/shop/currency", null);
    scope.reload(Settings.class);
    assertThat(Settings.CURRENCY).isEqualTo("EUR");
  }

  @Test
  void aGetterThatThrows(MockScope scope) {
    Customer customer = new Customer("Ann");
    scope.patch(customer::name).thenThrow(new IllegalStateException("detached"));

    assertThat(Shop.label(customer)).isEqualTo("unknown");
  }

  @Test
  @SuppressWarnings("unchecked")
  void aCallbackStub(MockScope scope) {
    Consumer<String> listener = scope.mock(Consumer.class, "listener");

    Shop.forEachOffer(listener);

    assertThat(scope.callsOn(listener)).wasCalledTimes(2).wasLastCalledWith("cake");
  }
}
