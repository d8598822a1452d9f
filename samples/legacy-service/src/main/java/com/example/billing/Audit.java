package com.example.billing;

/** The one collaborator that is passed in. */
public interface Audit {
  void reminded(String customer);
}
