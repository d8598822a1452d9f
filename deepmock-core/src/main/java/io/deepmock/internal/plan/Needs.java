package io.deepmock.internal.plan;

import io.deepmock.internal.hook.Site;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The hooks that some code needs. It is filled in once, and only read after that. */
final class Needs {
  /** The keys of members that it patches, mocks or asks about. */
  final Set<String> keys = new HashSet<>();

  /** The methods of {@code MockScope} that it calls. */
  final Set<String> methods = new HashSet<>();

  /** The members whose calls it may ask about. */
  final List<Site> questions = new ArrayList<>();

  /** Whether it can get at a scope at all. */
  boolean usesApi;

  /** Whether its class file does not show all that it needs. */
  boolean isInDoubt;

  /** Whether it may load a class whose name it computes. */
  boolean loadsByName;

  void add(Needs other) {
    keys.addAll(other.keys);
    methods.addAll(other.methods);
    usesApi |= other.usesApi;
  }
}
