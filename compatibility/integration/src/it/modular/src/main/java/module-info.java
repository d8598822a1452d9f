module com.acme.rates {
  exports com.acme.rates;
}
