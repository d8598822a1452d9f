package org.powermock.core.classloader;

/** Kept so that annotations which name it still compile. */
public enum ByteCodeFramework {
  Javassist
}
