package io.deepmock.internal.boundary;

/** Why a value cannot cross. {@link Transfer} adds its path. */
final class CannotCross extends RuntimeException {
  static final String KEEP_ON_ONE_SIDE =
      "Create it on the side where it is used, or share its type (DeepMockConfig.share), or use @IsolatedMocks, which has no boundary.";

  private static final long serialVersionUID = 1L;

  final String reason;
  final String fix;

  /** {@code reason} ends the sentence "It cannot cross: ...". */
  CannotCross(String reason, String fix) {
    super(reason, null, false, false);
    this.reason = reason;
    this.fix = fix;
  }
}
