package com.example.prices;

import org.springframework.data.jpa.repository.JpaRepository;

/** Spring Data implements this with a JDK proxy. */
public interface Payments extends JpaRepository<Payment, Long> {}
