package io.deepmock.internal.boundary.shape;

/** Why a value cannot cross. The transfer adds its path. */
public final class CannotCross extends RuntimeException {
  public static final String KEEP_ON_ONE_SIDE =
      "Create it on the side where it is used, or share its type (DeepMockConfig.share), or use @IsolatedMocks, which has no boundary.";

  private static final long serialVersionUID = 1L;

  public final String reason;
  public final String fix;

  /** {@code reason} ends the sentence "It cannot cross: ...". */
  public CannotCross(String reason, String fix) {
    super(reason, null, false, false);
    this.reason = reason;
    this.fix = fix;
  }
}
